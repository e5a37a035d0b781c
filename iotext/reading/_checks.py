"""Readings that may add up and still be wrong."""

from itertools import pairwise

import numpy as np

from iotext.errors import TableError, warn
from iotext.imports import EXPORTS
from iotext.reading import _lost_sectors
from iotext.reading._choices import Choices
from iotext.reading._evidence import ADDS_UP, Guess
from iotext.reading._layout import Layout
from iotext.reading._lines import having
from iotext.reading._totals import agree, warn_of_misses
from iotext.reading._words import (
    CLOSED,
    DEMAND,
    IMPORTS,
    MEMO,
    NOT_OUTPUT,
    SUPPLY,
    TOTAL,
    are_swapped,
    key,
    names_output,
)


def require_upright(layout: Layout) -> None:
    rows, columns = ([x.label for x in side.margins] for side in (layout.rows, layout.columns))
    if are_swapped(rows, columns):
        raise TableError(
            "Final demand seems to be in the rows, where value added belongs. If the rows are "
            "the buyers, pass transpose=True; if they are the sellers, transpose=False."
        )


def check_roles(best: Guess, choices: Choices) -> None:
    """The checks on the lines around the block, less those that an argument has answered."""
    layout, is_checked = best.layout, best.is_stated or best.columns == ADDS_UP
    dropped = [line for line in having("dropped", layout.margins) if line not in best.twins]
    if strays := [line for line in dropped if not line.label and not line.parts]:
        warn(f"The numbers in {strays[0].place} have no label, and were left out.")
    is_open = choices.output is None and not any(names_output(x.label) for x in best.twins)
    _warn_of_hidden_imports(best, is_open)
    _warn_of_supply(best, is_open)
    # The rows add up whatever the accounts hold, so check these against their own totals.
    accounts = having("account", layout.rows.margins)
    accounts = [row for row in accounts if not having("final demand", row.parts)]  # now negated
    warn_of_misses(accounts, layout.rows.sectors, layout.unit)
    if not is_checked:
        warn_of_misses(layout.columns.margins, layout.rows.sectors, layout.unit)
    if choices.sectors is None:
        _lost_sectors.require_none_after_sectors(best)
        _lost_sectors.warn_if_cut_off(layout)
    if choices.final_demand is None and not is_checked:
        _require_sure_demand(layout)
    if choices.final_demand is None and (choices.sectors is None or not is_checked):
        _lost_sectors.warn_of_strangers(layout, is_checked)
    layout.require_numbers([line for line in layout.margins if line.role != "dropped"])
    _require_whole_lines(best)
    if choices.sectors is None:
        _warn_of_households([row.label for row in layout.rows.sectors])


def _warn_of_households(sectors: list[str]) -> None:
    homes = [k for k, x in enumerate(sectors) if key(x) in ("household", "households")]
    if len(homes) != 1:
        return
    k = homes[0]
    while k > 1 and CLOSED.match(sectors[k - 1]):  # a social accounting matrix has factors first
        k -= 1
    if k:
        outside = f"sectors={k} to keep it and all that follows"
    else:
        outside = f"accounts={sectors[k]!r} to keep it"
    warn(
        f"{sectors[k]!r} heads both a row and a column, so it was read as a sector and the "
        f"multipliers will include induced effects. Pass {outside} outside, or "
        f"sectors={len(sectors)} to keep it in."
    )


def _warn_of_hidden_imports(best: Guess, is_open: bool) -> None:
    """Imports that the reading does not deduct, although the flows may well hold them."""
    rows, columns = best.layout.rows.margins, best.layout.columns.margins
    if best.rows == ADDS_UP:
        # Imports below the inputs add up alike, whether they are inputs or a part of supply.
        is_supply = any(line.says(SUPPLY) for line in best.twins if line in rows)
        suspects = having("account", rows) if is_supply and is_open else []
    else:
        suspects = [line for line in columns if line.amounts.sum() > 0]
    if suspects := [line for line in suspects if line.says(IMPORTS) and not line.says(EXPORTS)]:
        warn(
            f"{suspects[0]} was not deducted from sales. If it holds imports of each product, the "
            "flows include imports and every multiplier is wrong. Check that output is output, "
            "and not total supply, or use a domestic table."
        )


def _warn_of_supply(best: Guess, is_open: bool) -> None:
    """Supply is output plus imports, so a row that nearly makes up the total may be output."""
    for row, below in pairwise(best.layout.rows.margins):
        is_most = row.amounts.sum() > 0.7 * best.output.sum() and not row.says(NOT_OUTPUT)
        may_be_output = row not in best.twins and (is_open or names_output(row.label))
        if is_most and may_be_output and agree(best.output, row.amounts + below.amounts):
            warn(
                f"{row} may be output, and what was taken for output may be supply, which counts "
                f"imports too. If so, every multiplier is wrong: pass output={row.place!r}."
            )
            return


def _require_sure_demand(layout: Layout) -> None:
    """With no output to add up to, nothing checks the columns, so doubt about one is an error."""
    demand = having("final demand", layout.columns.margins)
    least_output = np.maximum(layout.rows.whole.amounts, layout.columns.whole.amounts)
    for line in demand:
        is_demand = any(map(DEMAND.search, line.texts))
        if not line.label:
            doubt = "has no label, as when a number in a CSV file is split at its own comma"
        elif line.says(TOTAL) and len(demand) > 1 and not line.says(DEMAND):
            doubt = "is called a total, but is not the sum of other columns"
        elif line.says(IMPORTS) and line.amounts.sum() > 0:
            doubt = "holds imports, which should be negative in final demand"
        elif line.says(MEMO):
            doubt = "seems to be a memo item, which must not be added to final demand"
        elif len(demand) == 1 and (line.amounts >= least_output).all() and not is_demand:
            doubt = "could be final demand or output"
        else:
            continue
        raise TableError(
            f"{line} {doubt}. Correct it, or name it in output=, final_demand= or drop=."
        )


def _require_whole_lines(best: Guess) -> None:
    """A line of text that stops early may have been cut off, so its end is not taken as zeros."""
    rows, columns, sheet = best.layout.rows, best.layout.columns, best.layout.rows.whole.sheet
    needed = dict.fromkeys(having("account", rows.margins), columns.last)
    if not (best.line and best.rows == ADDS_UP):
        last = max([columns.last, *(x.at for x in having("final demand", columns.margins))])
        needed |= dict.fromkeys(rows.sectors, last)
    for row, j in needed.items():
        if sheet.ends and sheet.ends[sheet.row_of[row.at, j]] <= sheet.column_of[row.at, j]:
            raise TableError(
                f"{row.place.capitalize()} ({row.label!r}) stops before its end. If the file was "
                "cut short, get it again. Look for numbers split at their own commas in other "
                "rows, write in any zeros, or name a note in drop=."
            )
