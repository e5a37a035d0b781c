"""Which of the matching labels are sectors, as against subtotals and margins."""

import re
from collections.abc import Sequence

import numpy as np

from iotext._internal.validation import rounding_unit
from iotext.errors import TableError
from iotext.reading._block import Block
from iotext.reading._choices import Choices, as_list
from iotext.reading._lines import ASKED, Line, Pairs, crossing, having, named
from iotext.reading._refusals import NoTable
from iotext.reading._totals import agree, mark_totals, warn_of_misses
from iotext.reading._words import MARGIN, TOTAL, is_data, names_output

_ONLY_TOTALS = "Only totals have the same label in a row and a column. Label each sector alike."


def find_sectors(
    block: Block, decimal: str, choices: Choices
) -> tuple[list[Line], list[Line], Pairs]:
    """The rows, the columns, and the pairs of them that are sectors."""
    rows, columns, pairs = block.lines(decimal)
    if block.match.sure is not None and choices.sectors is None:
        pairs = pairs[: _count_in_order(block, pairs, rows, columns)]
    for label in as_list(choices.drop):
        for line in named(label, rows + columns, "row or column to drop"):
            line.decide("dropped", ASKED)
    pairs = [pair for pair in pairs if not any(x.role or choices.names(x) for x in pair)]
    sides = having("", rows), having("", columns)
    unit = _mark_totals(pairs, sides)
    kept = _without_subtotals(pairs)
    if isinstance(choices.sectors, int):
        if not 0 < choices.sectors <= len(kept):
            raise TableError(f"sectors is {choices.sectors}, but {len(kept)} rows match a column.")
        return rows, columns, kept[: choices.sectors]
    if choices.sectors is not None:
        matched = [row for row, _ in pairs]
        chosen = {row for label in choices.sectors for row in named(label, matched, "sector")}
        return rows, columns, [pair for pair in pairs if pair[0] in chosen]
    for _ in range(6):  # a few margins may share a label, but a long run of matches is sectors
        if len(kept) > 1 and _ends_in_a_margin(kept, sides, unit):
            kept.pop()
    while len(kept) > 1 and kept[0][0].says(MARGIN):
        kept.pop(0)
    if not kept:
        raise NoTable(_ONLY_TOTALS)
    return rows, columns, kept


def _count_in_order(block: Block, pairs: Pairs, rows: list[Line], columns: list[Line]) -> int:
    """Pairing by order runs on into the margins, so stop at the first total, or with output."""
    match, (sellers, buyers) = block.match, zip(*pairs, strict=True)
    square = crossing(sellers, buyers)
    unit, down, across = rounding_unit(square[:50]), square.cumsum(axis=0), square.cumsum(axis=1)
    for k in range(max(match.sure or 0, 2), len(pairs)):
        is_total = agree(square[k, :k], down[k - 1, :k], unit * k, 0.02)
        if is_total and agree(square[:k, k], across[:k, k - 1], unit * k, 0.02):
            return k
    following = [x for x in rows if x.at > sellers[-1].at][:1]
    following += [x for x in columns if x.at > buyers[-1].at][:1]
    numbered = [line for line in following if re.match(r"\D*\d", line.code or line.label)]
    if not (block.by_position or numbered or buyers[-1] is columns[-1]):
        return len(pairs)  # only the sectors are numbered
    if match.sure:
        return match.sure
    if match.is_of_numbers and not block.by_position and square.max() > 5:
        raise TableError(
            "Rows and columns match only by their line numbers, which run on past the sectors. "
            "Count them, and pass sectors= that number."
        )
    last = crossing(having("", columns)[-1:], sellers)  # some row repeats it, if it is output
    repeats = np.isclose(crossing(rows, buyers), last, rtol=1e-3).cumprod(axis=1) * (last != 0)
    best = np.flatnonzero(repeats[repeats.sum(axis=1).argmax()])
    return int(best[-1]) + 1 if len(best) > 1 else len(pairs)


def _mark_totals(pairs: Pairs, sides: Sequence[list[Line]]) -> float:
    """Find each side's totals where it crosses the likely sectors. Returns the unit of rounding."""
    likely = [pair for pair in pairs if not pair[0].says(MARGIN)]
    likely = [pair for pair in likely if not pair[0].says(TOTAL)] or likely
    if not likely:
        raise NoTable(_ONLY_TOTALS)
    if len(likely) > 3 and any(b.at - a.at > 1 for a, b in zip(*likely[-2:], strict=True)):
        likely.pop()  # perhaps output, which need not add up in the corner
    sellers, buyers = map(list, zip(*likely, strict=True))
    unit = rounding_unit(crossing(sellers[:200], buyers[:200]))
    for lines, own, across in (sides[0], sellers, buyers), (sides[1], buyers, sellers):
        for line, amounts in zip(lines, crossing(lines, across), strict=True):
            line.amounts = amounts
        mark_totals(lines, unit)
        warn_of_misses([line for line in lines if line.at < own[-1].at], sellers, unit)
    return unit


def _without_subtotals(pairs: Pairs) -> Pairs:
    """A subtotal shows two of three signs: its row adds up, its column does, it is called so."""
    totals = {a for a, b in pairs if bool(a.parts) + bool(b.parts) + a.says(TOTAL) > 1}
    totals |= {row for row, _ in pairs if row.is_bare_total}
    are_twins = all(len(row.parts) == 1 and not row.says(TOTAL) for row in totals)
    return [pair for pair in pairs if are_twins or pair[0] not in totals]


def _ends_in_a_margin(pairs: Pairs, sides: Sequence[list[Line]], unit: float) -> bool:
    """Whether the last pair is a total, output or imports, which head a row and a column too."""
    (*sellers, row), (*buyers, column) = zip(*pairs, strict=True)
    sales, inputs = crossing([row], buyers)[0], crossing([column], sellers)[0]
    flows, count = crossing(sellers, buyers), len(sellers)
    last_row, last_column = max(x.at for x in sellers), max(x.at for x in buyers)
    between = [x for x in sides[0] if last_row < x.at < row.at]
    between += [x for x in sides[1] if last_column < x.at < column.at]
    is_apart = any(not line.parts for line in between)  # other data lie in between
    is_closed = any(len(line.parts) >= count > 1 for line in between)  # the sectors' total does
    sells = any(row.cells[x.at] for x in sides[1] if x.at >= column.at)
    buys = any(column.cells[x.at] for x in sides[0] if x.at >= row.at)

    # "Total services" is a sector if it is next to the others and too small to be their sum.
    rest = row.label.partition(" ")[2]
    is_small = sells and not is_apart and sales.sum() + inputs.sum() < flows.sum()
    is_called_so = row.says(MARGIN) and not (is_small and rest and not is_data(rest))
    slack = unit * len(pairs) / 2
    sums = [agree(x, flows.sum(axis), slack, 0.02) for axis, x in enumerate([sales, inputs])]
    has_second_sign = all(sums) or is_apart or row.parts or column.parts or not sells
    adds_up = count > 1 and any(sums) and has_second_sign
    is_total = adds_up and min(sales.sum(), inputs.sum()) > flows.sum() / 2  # not just by chance
    is_output = agree(sales, inputs, unit, 0.02) and (sales >= flows.sum(axis=0)).all()
    is_deducted = inputs.any() and (inputs <= 0).all() and row.cells[column.at] <= 0
    return bool(
        is_called_so
        or is_total
        or (count > 4 and sales.any() and inputs.any() and not sells and not buys)
        or (is_deducted and (count > 1 or is_apart))
        or (is_output and (is_apart or names_output(row.label) or not sells))
        or (is_apart and (is_closed or row.parts or column.parts))
        or ((is_apart or is_closed) and row.is_data)
    )
