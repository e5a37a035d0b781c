"""A list with a line for each cell, as databases export, to a table for each group of lines."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, product

import numpy as np
import pandas as pd

from iotext.reading._sheet import Sheet, text
from iotext.reading._words import MARGIN, any_of, are_swapped, spellings

Groups = dict[str, Callable[[], Sheet]]  # a list may hold thousands, so each is laid out on demand
_BUYER = any_of(r"^(col|to\b|to_|induse|buy|using|user|dest|output|counterpart)")


def pivoted(sheet: Sheet) -> Groups:
    """The tables by their group, such as `"DOM, 2020"`; none if the sheet is no such list."""
    widths = sheet.filled.sum(axis=1)
    top = int(np.argmax(widths >= max(3, widths.max() / 2)))
    rows = top + 1 + np.flatnonzero(widths[top + 1 :] > 2)
    if sheet.width > 60 or len(rows) < max(6, sheet.width):
        return {}
    # The first line is a cell like the others, and no header, if its labels come again.
    header = sheet.texts(top)
    comes_again = (sheet.cells[rows] == sheet.cells[top]).any(axis=0) & sheet.filled[top]
    if comes_again.sum() > 1:
        rows, header = np.append(top, rows), [sheet.turned.place(j) for j in range(len(header))]
    return _List(sheet, header, rows).tables()


class _List:
    """The lines of a list. Its columns go by their numbers."""

    def __init__(self, sheet: Sheet, header: list[str], rows: np.ndarray) -> None:
        self.sheet, self.header = sheet, header
        self.lines = pd.DataFrame(sheet.cells[rows], rows).apply(_tidied)
        self.uses = [self.lines[j].value_counts(sort=False) for j in self.lines]
        self.codes = [pd.factorize(self.lines[j])[0] for j in self.lines]

    def tables(self) -> Groups:
        pairs = self._pairs()
        if not pairs:
            return {}
        seller, buyer = self._seller_first(*pairs[0])
        rest = [j for j in self.lines if not (self._follows(j, seller) or self._follows(j, buyer))]
        down, across = [seller], [buyer]
        groups = [j for j in rest if self._is_grouping(j, seller)]
        # A second pair of columns with the same labels holds regions.
        if second := next((pair for pair in pairs if set(pair) <= set(groups)), None):
            outer, inner = sorted([(seller, buyer), self._seller_first(*second)])
            down, across = [outer[0], inner[0]], [outer[1], inner[1]]
            groups = [j for j in groups if not any(self._follows(j, k) for k in second)]
        amounts = [j for j in rest if self._holds_amounts(j, seller)]
        if not amounts or self.lines.duplicated(down + across + groups).any():
            return {}
        tables: Groups = {}
        for values, lines in self.lines.groupby(groups or (lambda _: ""), sort=False):
            for j in amounts:
                name = [text(value) for value in values]
                if len(amounts) > 1:
                    name.append(self.header[j])
                tables[", ".join(name)] = partial(self._table, lines, down, across, j)
        return tables

    def _combinations(self, j: int, k: int) -> int:
        return len(pd.unique(self.codes[j] * len(self.lines) + self.codes[k]))

    def _follows(self, j: int, k: int) -> bool:
        """Whether column k decides column j, as a code decides a name."""
        return self._combinations(j, k) == len(self.uses[k])

    def _holds_amounts(self, j: int, seller: int) -> bool:
        is_numeric = self.sheet.numeric[self.lines.index, j].any()
        return bool(is_numeric) and len(self.uses[j]) > len(self.uses[seller])

    def _is_grouping(self, j: int, seller: int) -> bool:
        """A year or a country is never blank and covers many lines, unlike a flag."""
        is_broad = self.uses[j].min() > len(self.uses[seller]) and "" not in self.uses[j]
        return is_broad and not self._holds_amounts(j, seller)

    def _shared(self, j: int, other: int) -> set[object]:
        """The labels of one column that the other has too: as they stand, or else in some form."""
        own, others = (spellings(tuple(map(text, self.uses[k].index))) for k in (j, other))
        best: set[object] = set()
        for keys, known in product(own, map(set, others)):
            found = {
                x for x, key in zip(self.uses[j].index, keys, strict=True) if key and key in known
            }
            best = best if len(best) > len(found) / 2 else found
        return best

    def _pairs(self) -> list[tuple[int, int]]:
        """The pairs of columns that could name sellers and buyers, the likeliest first."""
        most = min(3000, len(self.lines) / 2)
        columns = [j for j, x in enumerate(self.uses) if 1 < len(x) <= most and x.median() > 1]
        scores = {}
        for a, b in combinations(columns, 2):
            shared = min(len(self._shared(a, b)), len(self._shared(b, a)))
            if shared < 2 or shared < min(len(self.uses[a]), len(self.uses[b])) / 3:
                continue
            # A code and its name are alike too, but each goes with just one of the other.
            if self._combinations(a, b) > 1.2 * max(len(self.uses[a]), len(self.uses[b])):
                scores[a, b] = shared
        return sorted(scores, key=lambda pair: -scores[pair])

    def _seller_first(self, a: int, b: int) -> tuple[int, int]:
        first, second = ([text(x) for x in self.uses[j].index] for j in (a, b))
        is_buyer = _BUYER.match(self.header[a]) and not _BUYER.match(self.header[b])
        return (b, a) if is_buyer or are_swapped(first, second) else (a, b)

    def _side(self, lines: pd.DataFrame, own: list[int], other: list[int]) -> pd.Series:
        """A line for each seller, or for each buyer: the sectors first, then the rest."""
        sectors = [x for x in self._shared(own[-1], other[-1]) if not MARGIN.match(text(x))]
        # Where zeros are left out, a label's place shows in the fullest row or column.
        places = lines.groupby(other, sort=False).cumcount()
        places = places.groupby([lines[j] for j in own], sort=False).transform("max")
        side = lines.drop_duplicates(own)
        side = side.iloc[np.lexsort((places[side.index], ~side[own[-1]].isin(sectors)))]
        return pd.Series(side.index, side.set_index(own).index)

    def _with_names(self, own: list[int]) -> list[int]:
        last = own[-1]
        return own[:-1] + [
            j for j in self.lines if self._follows(j, last) and self._follows(last, j)
        ]

    def _table(self, lines: pd.DataFrame, down: list[int], across: list[int], j: int) -> Sheet:
        """Lay out the amounts of column j, by saying where in the list each cell is."""
        sellers, buyers = self._side(lines, down, across), self._side(lines, across, down)
        stubs, headers = self._with_names(down), self._with_names(across)
        top, left = len(headers), len(stubs)
        rows = np.full((top + len(sellers), left + len(buyers)), -1)
        columns = np.full_like(rows, j)
        rows[top:, :left], columns[top:, :left] = np.c_[sellers], stubs
        rows[:top, left:], columns[:top, left:] = buyers, np.c_[headers]
        seller = sellers.index.get_indexer(lines.set_index(down).index)
        buyer = buyers.index.get_indexer(lines.set_index(across).index)
        rows[top + seller, left + buyer] = lines.index
        return self.sheet.pivoted(rows, columns)


def _tidied(column: pd.Series) -> pd.Series:
    """A stray space must not make two labels of one."""
    codes, distinct = pd.factorize(column)
    tidy = np.array([x.strip() if isinstance(x, str) else x for x in distinct], dtype=object)
    return pd.Series(tidy[codes], column.index, dtype=object)
