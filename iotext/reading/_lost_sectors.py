"""Sectors that lack a row or a column, or are misspelt in one, and so pass for margins."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import takewhile

import numpy as np

from iotext.errors import warn
from iotext.reading._choices import Choices
from iotext.reading._evidence import Guess
from iotext.reading._layout import Layout
from iotext.reading._lines import ASKED, Line, crossing, having
from iotext.reading._refusals import NoTable, Unmatched
from iotext.reading._words import ACCOUNT, CLOSED, DEMAND, IMPORTS, MARGIN, key, names_output


def _unmatched(lines: Sequence[Line]) -> Unmatched:
    opposite = [line for line in lines if line.sheet is not lines[0].sheet]
    shown = [lines[0], *(opposite or lines[1:])][:2]
    places = " and ".join(f"{line.place} ({line.label!r})" for line in shown)
    more = f", and {len(lines) - 2} more," if len(lines) > 2 else ""
    verb = "seem to be sectors, but have" if len(lines) > 1 else "seems to be a sector, but has"
    return Unmatched(
        f"{places[0].upper()}{places[1:]}{more} {verb} no match on the other side. Spell each "
        "sector alike in its row and its column. Name what is no sector in final_demand=, "
        "accounts= or drop=."
    )


def _is_odd(line: Line) -> bool:
    return not line.is_data and line.why != ASKED


def require_none_among_sectors(layout: Layout, choices: Choices, has_regions: bool) -> None:
    """A line of amounts among the sectors, with no partner, is most likely a misspelt one."""
    strays, odd, count = list[Line](), [], len(layout.flows)
    for side, familiar in (layout.rows, ACCOUNT), (layout.columns, DEMAND):
        keys = {sector.key for sector in side.sectors}  # a repeated sector is another fault
        own = [x for x in side.strays if not choices.names(x) and x.key not in keys]
        odd += [x for x in own if not (x.says(MARGIN, IMPORTS, familiar) or names_output(x.label))]
        strays += own
    # Strays on both sides may be one sector, unless sorting or regions put them there.
    are_sorted = has_regions or all(re.search(r"\d", line.label) for line in strays)
    labels = [line.label.casefold() for line in layout.columns.lines if line.role != "dropped"]
    are_sorted |= len(labels) > 5 and labels == sorted(labels)
    if len({line.sheet for line in strays}) == 2 and not are_sorted:
        odd = strays
    if len(odd) > max(5, count) or (odd and count < len(layout.rows.lines) / 10):
        raise NoTable("Few of the row labels match column labels, so this is no symmetric table.")
    if odd:
        raise _unmatched(odd)


def require_none_after_sectors(best: Guess) -> None:
    """The last sectors leave every total right, but act unlike final demand and accounts."""
    layout = best.layout
    demand, rows = having("final demand", layout.columns.margins), layout.rows.margins
    left_out = [x for x in having("dropped", layout.columns.margins) if x.is_data]
    output = "".join(x.label for x in having("output", layout.margins) if x.why != ASKED)
    if re.search("intermedia(?!.*final)", output.casefold()) and demand and left_out:
        raise _unmatched(demand)  # their columns add up to the subtotal, as if to output
    unwanted = [row for row in rows if row.why == "not asked for" and not row.parts]
    accounts = [row for row in rows if row.role == "account" or row in unwanted]
    if not demand or demand[0].why == ASKED:
        return
    _require_no_pair(demand, accounts)
    _require_no_payers(demand, accounts, having("output", rows))


def _require_no_pair(demand: list[Line], accounts: list[Line]) -> None:
    """A sector's row sells to final demand, and in all as much as its column buys."""
    column, corner = demand[0], crossing(accounts, demand)
    inputs = column.amounts.sum() + corner[:, 0].cumsum()[1:]
    for k, row in enumerate(accounts):
        sales = row.amounts.sum() + corner[k].sum()
        balances = _is_odd(row) and corner[k, 1:].any() and np.isclose(inputs, sales, 1e-3).any()
        is_alike = 0.8 <= SequenceMatcher(None, key(row.label), key(column.label)).ratio() < 1
        is_alike = is_alike and row.why != ASKED and not row.says(IMPORTS)
        trades = corner[k, 1:].any() or corner[k + 1 :, 0].any()
        if (balances and not (k and column.is_data)) or (is_alike and trades and not k):
            raise _unmatched([row, column])


def _require_no_payers(demand: list[Line], accounts: list[Line], output: list[Line]) -> None:
    """Sectors pay for wages and surplus, and have output. Final demand does not."""
    odd = list(takewhile(_is_odd, demand[:-1]))
    paid = [row for row in accounts if row.amounts.any() and not row.says(IMPORTS)]
    filled = crossing(paid + output, demand) != 0
    sell = crossing(accounts, demand[len(odd) :]).any(axis=1)
    all_sell = len(odd) > 1 and sell.any() and sell.all() and all(map(_is_odd, accounts))
    for count in range(1, len(odd) + 1):
        is_primary = ~filled[:, count:].any(axis=1)
        pays = is_primary.any() and filled[is_primary, :count].all()
        if pays and count == 1 and is_primary[: len(paid)].any():
            raise _unmatched([*filter(_is_odd, accounts[:1]), demand[0]])
        if pays or all_sell:
            warn(
                f"{demand[0]} was read as final demand, but has inputs or a row as a sector does. "
                "If it is a sector, give it a row and a column with the same label. Otherwise "
                "list all the final demand in final_demand=."
            )
            return


def warn_if_cut_off(layout: Layout) -> None:
    """The columns of a page still add up, with the rows of the other pages as their inputs."""
    for row in layout.rows.margins[:1]:
        is_known = row.is_data or row.says(CLOSED, MARGIN) or row.parts or row.why == ASKED
        if not (layout.columns.margins or is_known or row.role == "output"):
            warn(
                f"No column follows the sectors, and {row} has none. If it is a sector, the table "
                "is cut off or goes on elsewhere: join its parts. If not, name it in accounts=."
            )


def warn_of_strangers(layout: Layout, is_checked: bool) -> None:
    """Among familiar kinds of final demand, an odd line may be emissions, or half a sector."""
    demand = having("final demand", layout.columns.margins)
    accounts = having("account", layout.rows.margins)
    known = [line for line in demand if line.is_data and not line.says(ACCOUNT)]
    # Totals vouch for every line, unless the file has lost its last rows or knows no account.
    odd = demand[: not layout.rows.margins] if is_checked else list(demand)
    if not (is_checked and any(row.is_data for row in accounts)):
        odd += [row for row in accounts[:1] if crossing([row], demand).all() and not row.is_data]
    odd = [line for line in odd if line not in known and line.why != ASKED and len(line.label) > 2]
    if known and odd:
        warn(
            f"{odd[0]} was read as {odd[0].role}. If it is a sector, give it a row and a column. "
            "Otherwise name it in final_demand=, accounts= or drop=."
        )
