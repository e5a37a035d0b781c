"""The flows of a table, and the lines around them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from iotext._internal.validation import rounding_unit
from iotext.errors import TableError
from iotext.reading._lines import Line, Pairs, crossing, having
from iotext.reading._refusals import Repeated
from iotext.reading._totals import mark_scattered_totals, mark_totals
from iotext.reading._words import DEMAND, IMPORTS, halves, key


class Side:
    """The rows of a table, or its columns."""

    def __init__(self, lines: list[Line], sectors: Sequence[Line], across: Sequence[Line]) -> None:
        self.lines, self.sectors = lines, list(sectors)
        self.first, self.last = min(x.at for x in sectors), max(x.at for x in sectors)
        for sector in sectors:
            sector.decide("sector")
        for line in lines:
            is_of_sectors = all(part.role == "sector" for part in line.parts)
            is_of_some = is_of_sectors and len(line.parts) < len(sectors)
            if line.parts and (is_of_some or self.first < line.at < self.last):
                line.decide("dropped", "a subtotal of sectors")
        self.margins = having("", lines)
        self.strays = [x for x in self.margins if x.at < self.last and not x.parts]
        for line, amounts in zip(self.margins, crossing(self.margins, across), strict=True):
            line.amounts = amounts
        # One line stands for all the sectors, so that a total can have it among its parts.
        sums, terms = crossing(sectors, across).sum(axis=0), max(2, len(sectors))
        self.whole = replace(sectors[0], label="the sectors", at=-1, amounts=sums, terms=terms)

    @property
    def leaves(self) -> list[Line]:
        """The margins that are no totals."""
        return [line for line in self.margins if not line.parts]

    def total(self, signs: Mapping[Line, float]) -> np.ndarray:
        """The sum of the sectors, with these lines added or deducted."""
        return sum((sign * line.amounts for line, sign in signs.items()), self.whole.amounts)


class Layout:
    """Both sides of a table whose sectors are known. Its other lines are its margins."""

    def __init__(self, rows: list[Line], columns: list[Line], sectors: Pairs, decimal: str) -> None:
        sellers, buyers = zip(*sectors, strict=True)
        self.rows, self.columns = Side(rows, sellers, buyers), Side(columns, buyers, sellers)
        self.flows, self.decimal = crossing(sellers, buyers), decimal
        amounts = [line.amounts for line in self.margins]
        self.unit = rounding_unit(np.vstack([self.flows[:50], *amounts]))

    @property
    def margins(self) -> list[Line]:
        return self.rows.margins + self.columns.margins

    def require_numbers(self, lines: Sequence[Line]) -> None:
        for side, other in (self.rows, self.columns), (self.columns, self.rows):
            own = [line.at for line in lines if line.sheet is side.whole.sheet]
            side.whole.sheet.require_numbers(own, [x.at for x in other.sectors], self.decimal)

    def mark_totals(self) -> None:
        for side in self.rows, self.columns:
            mark_totals([side.whole, *side.margins], self.unit)
            mark_scattered_totals([side.whole, *side.margins], self.unit, side is self.rows)

    def fold_imports(self) -> None:
        """Rows that name the sectors again are imports by product: add them into one account."""
        rows, keys = self.rows, {line.key for line in self.columns.sectors}
        twice = [x for x in self.columns.margins if x.key in keys and not x.says(DEMAND)]
        if twice and (len(twice) > 1 or twice[0].at <= self.columns.last + 1):
            raise _repeated(twice[0], is_table=len(twice) > len(keys) / 2)
        keys = {line.key for line in rows.sectors}
        again = [x for x in rows.margins if keys & {x.key, key(halves(x.label)[1])}]
        if len(again) < max(2, len(keys) / 2):
            if exact := [line for line in again if line.key in keys]:
                raise _repeated(exact[0], is_table=False)
            return
        first, labels = again[0], [line.label for line in rows.margins]
        above = max((x.at for x in rows.sectors + rows.margins if x.at < first.at), default=-1)
        heading = [x for i in range(above + 1, first.at + 1) for x in first.sheet.texts(i)]
        is_another_table = (
            any(line.why == "repeats the labels" for line in rows.lines)
            or len(set(labels)) < len(labels)
            or again[-1] is rows.margins[-1]
            or first.at < rows.last
        )
        if len(again) > len(keys) or (is_another_table and not any(map(IMPORTS.search, heading))):
            raise _repeated(first, is_table=first.at > rows.last)
        self.require_numbers(again)
        first.amounts = np.sum([line.amounts for line in again], axis=0)
        first.label, first.why = "imports", "imports by product, added up"
        rows.whole.terms += len(again)
        rows.margins = [line for line in rows.margins if line not in again[1:]]


def _repeated(line: Line, is_table: bool) -> TableError:
    finding = f"The sector {line.label!r} comes a second time in {line.place}."
    if not is_table or line.sheet.is_pivoted:
        return TableError(f"{finding} Give each sector its own label.")
    area = line.sheet.part(slice(line.at)).area
    return Repeated(f"{finding} If another table begins there, pass cells={area!r} for the first.")
