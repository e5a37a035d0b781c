"""From a block of matching labels to a `Table`: the steps in order."""

import re

import numpy as np
import pandas as pd

from iotext import imports
from iotext.errors import TableError, warn
from iotext.reading import _checks, _lost_sectors, _naming, _roles
from iotext.reading._block import Block
from iotext.reading._choices import Choices
from iotext.reading._evidence import ADDS_UP, MANY_SECTORS, Guess
from iotext.reading._layout import Layout
from iotext.reading._lines import ASKED, having
from iotext.reading._not_flows import require_flows
from iotext.reading._report import Candidate, Reading, decision_table
from iotext.reading._sectors import find_sectors
from iotext.reading._words import MEMO, names_output
from iotext.table import Table


def read_block(found: Candidate, block: Block, decimal: str, choices: Choices) -> Reading:
    """The reading of a block. What is learnt on the way stays in `found`, even if it fails."""
    rows, columns, pairs = find_sectors(block, decimal, choices)
    layout, regions = Layout(rows, columns, pairs, decimal), block.match.header.regions
    found.block = layout.flows
    _lost_sectors.require_none_among_sectors(layout, choices, regions is not None)
    layout.fold_imports()
    layout.mark_totals()
    found.sectors, codes, names = _naming.sector_labels(block, pairs, choices.labels)
    sectors = pd.Index(found.sectors)
    if sectors.nlevels > 1:
        sectors.names = ["region", "sector"]
    if choices.transpose is None:
        _checks.require_upright(layout)
    layout.require_numbers(layout.rows.sectors)

    guesses = _roles.open_guesses(layout, choices, sectors)
    require_flows(guesses, block.title, choices)
    best = _roles.settle(guesses)
    _roles.assign(best, choices)
    _checks.check_roles(best, choices)
    _weigh(found, best)

    regions = regions if sectors.nlevels > 1 else None
    for role in "final demand", "account":
        lines = having(role, layout.columns.margins + layout.rows.margins)
        _naming.tell_apart(lines, block, regions)
    table = _assemble(best, sectors, choices)
    by_code, by_name = (pd.Series(x, sectors if x else None, dtype=str) for x in (codes, names))
    return Reading(table, _decisions(layout, block), by_code, by_name, found.source(decimal))


def _weigh(found: Candidate, best: Guess) -> None:
    if best.rows == ADDS_UP and best.is_stated:
        found.evidence.append("the rows add up")
    if best.columns == ADDS_UP:
        found.evidence.append("the columns add up")
    is_unnamed = not any(names_output(line.label) for line in best.layout.margins)
    if not found.evidence:
        found.weakness = (
            "Nothing in the file confirms this reading: neither the rows nor the columns add "
            "up to a stated output. Check what was taken, with explain_table or iotext inspect."
        )
    elif best.line and best.columns < ADDS_UP and is_unnamed and len(best.output) >= MANY_SECTORS:
        found.weakness = (
            f"Only the rows add up, to {best.line.label!r}, and nothing shows that this is output. "
            "Those of a use table, or of flows that include imports, would add up too. Check the "
            "source."
        )


def _assemble(best: Guess, sectors: pd.Index, choices: Choices) -> Table:
    lines = best.layout.columns.margins + best.layout.rows.margins
    uses, output = having("final demand", lines), best.output if best.is_stated else None
    flows = pd.DataFrame(best.layout.flows, sectors, sectors)
    demand = pd.DataFrame({line.label: line.amounts for line in uses}, sectors)
    accounts = pd.DataFrame({x.label: x.amounts for x in having("account", lines)}, sectors).T
    if choices.coefficients:
        if np.median(flows.sum()) >= 1:
            raise TableError("Coefficients must be fractions of output, so 0.4 for 40%.")
        if output is None:
            output = np.linalg.lstsq(np.eye(len(flows)) - flows, demand.sum(axis=1))[0]
        flows = flows * output
    if output is not None and (idle := _placeholders(flows, demand, output)).any():
        warn(f"{flows.index[idle][0]!r} holds only placeholders near zero, so it was set to 0.")
        flows, demand = flows.mul(~idle, axis=0) * ~idle, demand.mul(~idle, axis=0)
        output, accounts = output * ~idle, accounts * ~idle
    if choices.ignores_final_demand:
        if output is None:
            raise TableError("The file states no output, so final demand cannot be left out.")
        warn("Final demand is output less intermediate sales, as asked, so no row is checked.")
        demand["remainder"] = output - flows.sum(axis=1) - demand.sum(axis=1)
        for line in uses:
            line.role, line.why = "dropped", ASKED
    try:
        table = Table(flows, demand if demand.size else None, output, accounts)
    except TableError as error:  # its advice is for those who call Table themselves
        remedy = "or a mistyped cell. To go by output alone, with no check, pass final_demand=[]."
        message = re.sub("or mixed units, or pass only.*", remedy, str(error))
        if negative := re.match("Sector ('.*') has negative output", message):
            message += f" If the sector is idle and this is rounding, pass drop={negative[1]}."
        elif parts := [row.label for row in best.layout.rows.sectors if row.says(MEMO)]:
            message += f" If {parts[0]!r} is part of another sector, pass drop={parts[0]!r}."
        raise TableError(message) from None
    exports = [line.label for line in uses if any(map(imports.EXPORTS.search, line.texts))]
    table = imports.as_asked(table, choices.domestic, exports)
    if choices.ignores_final_demand:
        return Table(table.flows, None, output, table.accounts)
    return table


def _placeholders(flows: pd.DataFrame, demand: pd.DataFrame, output: np.ndarray) -> np.ndarray:
    """The sectors whose amounts are tiny and inconsistent: put in to avoid dividing by zero."""
    sales, inputs = flows.sum(axis=1) + demand.sum(axis=1), flows.sum()
    is_tiny = np.abs([output, sales, inputs]).max(axis=0) < min(0.01, 1e-7 * output.sum())
    misses_output = ~np.isclose(sales, output, rtol=0.01, atol=0) & (output > 0) & (demand.size > 0)
    overspends = (inputs > 0.999 * output) & (inputs > 0)
    return np.asarray(is_tiny & (misses_output | overspends))


def _decisions(layout: Layout, block: Block) -> pd.DataFrame:
    rows, columns, sheet, match = layout.rows, layout.columns, block.sheet, block.match
    area = f"{sheet.address(rows.first, columns.first)}:{sheet.address(rows.last, columns.last)}"
    why = f"{sheet.place(match.header.line)} matches {sheet.turned.place(match.stub.line)}"
    why = "paired by position" if block.by_position else why
    found = [(area, f"{len(rows.sectors)} sectors", "", "flows", why)]
    lines = [line for line in columns.lines + rows.lines if line.role not in ("sector", "")]
    found += [(line.place, line.label, line.code, line.role, line.why) for line in lines]
    if not having("output", lines):
        found.append(("nowhere", "", "", "output", "given, or the flows plus final demand"))
    return decision_table(found)
