"""Several tables on one sheet: stacked, side by side, or year after year under one header."""

from functools import partial
from itertools import pairwise

import numpy as np

from iotext.errors import TableError
from iotext.reading._block import Block
from iotext.reading._lists import Groups
from iotext.reading._position import kinds_of_rows
from iotext.reading._sheet import ALL, Sheet
from iotext.reading._words import IMPORTS, YEAR, filled_forward, is_data


def panels(sheet: Sheet) -> list[Sheet]:
    """The sheet, cut wherever labels that follow some numbers begin another table."""
    return [panel for band in _split(sheet, 0) for panel in _split(band, 1)]


def years_under_one_header(sheet: Sheet) -> Groups:
    """A table for each year, if an early column holds years and each has the same rows."""
    for j in range(min(3, sheet.width - 1)):
        years = np.array(filled_forward(sheet.turned.texts(j)))
        names = [x for x in dict.fromkeys(years.tolist()) if YEAR.fullmatch(x)]
        rows = {year: np.flatnonzero(years == year) for year in names}
        if len(names) < 2 or min(map(len, rows.values())) < 2:
            continue
        beside = [set(sheet.cells[rows[year], j + 1]) for year in names]
        if len(set.intersection(*beside)) > len(beside[0]) / 2:
            header = np.arange(rows[names[0]][0])
            return {year: partial(sheet.part, np.append(header, rows[year])) for year in names}
    return {}


def _split(sheet: Sheet, axis: int) -> list[Sheet]:
    def piece(start: int, stop: int) -> Sheet:
        return sheet.part(ALL, slice(start, stop)) if axis else sheet.part(slice(start, stop))

    has_labels, has_amounts = kinds_of_rows(sheet.turned if axis else sheet)
    data, end = np.flatnonzero(has_amounts).tolist(), len(has_amounts)
    breaks = [a + 1 for a, b in pairwise(data[2:]) if has_labels[a + 1 : b].any()]
    cuts = [0]
    for start, stop in pairwise([*breaks[:200], end]):
        try:
            block = Block(part := piece(start, stop))
        except TableError:
            continue
        pairs = block.match.pairs
        # A header that is printed again halfway down is not followed by the first sector.
        top, left = block.sheet.height - block.body.height, block.sheet.width - block.body.width
        i, j = next(iter(pairs.items()))
        # A few amounts can match by chance, and look like codes if they happen to rise.
        fewest = 5 if block.match.is_of_numbers and not block.match.is_numbering else 2
        begins_anew = len(pairs) >= fewest and (i - top if axis else j - left) < 4
        # Imported inputs, straight under the domestic ones, belong to the same table.
        is_next = not axis and len(breaks) == 1 and start - data[0] <= len(pairs) + 1
        is_imported = is_next and IMPORTS.match(block.title) and is_data(block.title)
        is_mirrored = axis and block.sheet is not part  # its labels then serve the whole width
        if begins_anew and not (is_imported or is_mirrored):
            cuts.append(start)
    return [piece(start, stop) for start, stop in pairwise([*cuts, end])]
