"""Pairing each sector's row with its column, by their labels."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations, product

import numpy as np

from iotext.reading import _words
from iotext.reading._numbers import is_number
from iotext.reading._refusals import NoTable
from iotext.reading._sheet import Sheet


@dataclass(frozen=True, eq=False)
class Labels:
    """One row or column of labels. Its keys may be of their codes or their names alone."""

    line: int
    texts: list[str]
    keys: Sequence[Hashable]
    is_shortened: bool = False
    regions: int | None = None  # a second line, whose labels are part of the keys

    @cached_property
    def distinct(self) -> set[Hashable]:
        return set(self.keys)

    @cached_property
    def places(self) -> dict[Hashable, list[int]]:
        places = defaultdict(list)
        for k, key in enumerate(self.keys):
            places[key].append(k)
        return places


@dataclass(frozen=True, eq=False)
class Match:
    """The rows and columns that belong together, going by one label column and one header row."""

    stub: Labels  # the column of row labels
    header: Labels
    pairs: dict[int, int]  # each row's column
    sure: int | None = None  # how many; the rest are paired by order, and may run into the margins

    @property
    def turned(self) -> "Match":
        return Match(self.header, self.stub, {j: i for i, j in self.pairs.items()})

    @cached_property
    def sectors(self) -> list[int]:
        return [i for i in self.pairs if not _words.is_margin(self.stub.texts[i])]

    @cached_property
    def numbers(self) -> list[tuple[int, int]]:
        """The pairs whose labels are numbers."""
        rows = [i for i in self.pairs if is_number(self.stub.texts[i])]
        return [(i, self.pairs[i]) for i in rows if is_number(self.header.texts[self.pairs[i]])]

    @property
    def is_of_numbers(self) -> bool:
        words = len(self.pairs) - len(self.numbers)
        return len(self.numbers) >= (max(2, words) if words else 1)

    @cached_property
    def is_numbering(self) -> bool:
        return _words.is_numbering([str(self.stub.keys[i]) for i in self.pairs])

    @property
    def is_chance(self) -> bool:
        """Codes match line after line, whereas amounts match only here and there."""
        is_shortened = self.stub.is_shortened or self.header.is_shortened
        if not self.is_of_numbers:
            return is_shortened and len(self.pairs) < 2
        count = len(self.numbers)
        return is_shortened or count < 2 or np.ptp(self.numbers, axis=0).max() >= 2 * count

    @property
    def count(self) -> float:
        """Its sectors, which count for less if the labels had to be shortened."""
        return len(self.sectors) * 0.55 ** (self.stub.is_shortened + self.header.is_shortened)

    def rank(self) -> tuple[float, ...]:
        """Labels come before line numbers, then the more pairs the better, then words first."""
        is_imported = _words.IMPORTS.search(self.stub.texts[min(self.pairs)])
        is_plain = not (self.is_of_numbers or is_imported)
        return len(self.sectors) > 1, not self.is_numbering, self.count, is_plain, len(self.pairs)


def most_lines(across: int) -> int:
    """However long a sheet is, a square block cannot reach much further one way than the other."""
    return 300 + 4 * across


def spellings(sheet: Sheet) -> list[Labels]:
    """The rows that could hold labels, those before the numbers set in, in each of their forms."""
    filled, numeric = sheet.filled.sum(axis=1), sheet.numeric.sum(axis=1)
    rows = np.flatnonzero(filled)
    is_data = (numeric[rows] > filled[rows] / 2) & (filled[rows] > filled.max() / 2)
    early = rows[np.cumsum(is_data) <= 4][: 20 if sheet.is_turned else 100].tolist()
    fractions = np.abs(sheet.point[early] - sheet.point[early].round(4)) > 0  # which no code has
    early = [i for i, own in zip(early, fractions, strict=True) if own.sum() < 3]
    lines = [(i, _words.without_footnotes(sheet.texts(i))) for i in early]
    # Long headers may wrap over several rows, so try those joined too.
    worded = {i: texts for i, texts in lines if not (numeric[i] or sheet.is_turned)}
    for i in [i for i in worded if filled[i] > filled.max() / 2 and i + 1 in worded][:3]:
        wrapped = zip(*(worded[k] for k in range(i, i + 6) if k in worded), strict=True)
        lines.append((i, [" ".join(words).strip() for words in wrapped]))
    return [
        Labels(i, texts, keys, k > 0)
        for i, texts in lines
        for k, keys in enumerate(_words.spellings(tuple(texts[: most_lines(sheet.height)])))
    ]


def _have_keys_in_common(stub: Labels, header: Labels) -> bool:
    """A quick sieve. One key counts only if it is a whole label, and zeros are everywhere."""
    shared = (stub.distinct & header.distinct) - {"", "0"}
    return len(shared) > (stub.is_shortened or header.is_shortened)


def paired(stub: Labels, header: Labels) -> Match:
    """The first row and the first column that have each key."""
    pairs = {}
    for key in (stub.distinct & header.distinct) - {""}:
        row = next((i for i in stub.places[key] if i > header.line), None)
        column = next((j for j in header.places[key] if j > stub.line), None)
        if row is not None and column is not None:
            pairs[row] = column
    return Match(stub, header, dict(sorted(pairs.items())))


def match_by_labels(sheet: Sheet) -> Match:
    """The match that pairs the most labels, completed by the others that agree with it."""
    both = product(spellings(sheet), spellings(sheet.turned))
    matches = [paired(stub, header) for header, stub in both if _have_keys_in_common(stub, header)]
    matches = [match for match in matches if match.pairs and not match.is_chance]
    # Amounts can repeat other amounts, but labels lie outside the block that the surest mark out.
    worded = [x for x in matches if x.is_numbering or len(x.numbers) < len(x.pairs)]
    if anchor := max(worded, key=lambda match: match.count, default=None):
        top, left = min(anchor.pairs), min(anchor.pairs.values())
        matches = [x for x in matches if x.header.line < top and x.stub.line < left]
    if not matches:
        advice = "Name or number the sectors alike across the top and down the side."
        if sheet.width == 1:
            advice += " Each line is one cell: pass separator=, or save it as xlsx."
        finding = "No row of labels matches a column of labels"
        raise NoTable(f"{finding}, so there is no square block of flows. {advice}")
    matches.sort(key=Match.rank, reverse=True)
    best = matches[0]
    for other in matches:
        best = _completed(best, other)
    return _by_region(best, matches)


def _completed(best: Match, other: Match) -> Match:
    """Codes or line numbers pair the few sectors whose names differ, and the reverse."""
    both = [i for i in best.sectors if i in other.pairs]
    shared = [i for i in both if other.pairs[i] == best.pairs[i]]
    if best.sure is not None or len(shared) < max(1, 0.8 * len(both), len(best.sectors) / 2):
        return best
    if other.is_numbering and (other is best or len(other.pairs) > len(shared)):
        if len(shared) > 1 and shared[-1] > shared[-2] + 3:
            shared.pop()  # perhaps output, which has the same number on both sides by chance
        sure = 0 if other is best else list(other.pairs).index(shared[-1]) + 1
        return replace(best, pairs=other.pairs, sure=sure)
    free = set(range(max(best.pairs[i] for i in shared) + 2)) - set(best.pairs.values())
    new = {i: j for i, j in other.pairs.items() if i <= shared[-1] + 1 and j in free}
    return replace(best, pairs=dict(sorted((new | best.pairs).items()))) if new else best


def _by_region(best: Match, matches: list[Match]) -> Match:
    """Where the labels repeat along the header, a second line of labels may hold regions."""
    keys = [best.header.keys[best.pairs[i]] for i in best.sectors]
    if all(len(best.header.places[key]) == 1 for key in keys if key):
        return best
    whole = [x for x in matches if not (x.stub.is_shortened or x.header.is_shortened)]
    for outer, inner in permutations([x for x in whole if len(x.pairs) > 1][:8], 2):
        if outer.stub.line < inner.stub.line and outer.header.line != inner.header.line:
            match = paired(_under(outer.stub, inner.stub), _under(outer.header, inner.header))
            is_shared = len({inner.stub.keys[i] for i in match.pairs}) < len(match.pairs)
            best = match if is_shared and len(match.pairs) > len(best.pairs) else best
    return best


def _under(regions: Labels, sectors: Labels) -> Labels:
    lines = zip(_words.filled_forward(regions.texts), regions.texts, sectors.keys, strict=False)
    keys = [(_words.key(region), sector) if sector or own else "" for region, own, sector in lines]
    return replace(sectors, keys=keys, regions=regions.line)
