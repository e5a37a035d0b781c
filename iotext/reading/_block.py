"""Around the matching labels: which lines of a sheet hold labels, and which hold amounts."""

import re
from dataclasses import replace

import numpy as np

from iotext.reading._lines import Line, Pairs
from iotext.reading._matching import Match, match_by_labels
from iotext.reading._position import match_by_position
from iotext.reading._refusals import NoTable
from iotext.reading._sheet import Sheet, text
from iotext.reading._words import DEMAND, are_names, is_numbering, key, without_footnotes

Guides = dict[int, list[str]]  # the rows or the columns that hold labels, by their positions
_STAND_IN = re.compile(r"[=#].*|\W*\w?\W*|n\W?an?\W?", re.IGNORECASE)  # text where a number belongs
_SUM = re.compile(r"=(?=SUM|.*\+)((SUM\([A-Z\d$:,]+\)|[A-Z$]+\d+)(\+|$))+")


class Block:
    """The best match of labels, and the header rows and label columns that go with it."""

    def __init__(self, sheet: Sheet, by_position: bool = False) -> None:
        self.sheet = sheet = sheet.labelled_on_the_left()
        self.by_position = by_position
        match = match_by_position(sheet) if by_position else match_by_labels(sheet)
        self.match = match = _without_captions(sheet, match)
        rows, columns = list(match.pairs), list(match.pairs.values())
        block = np.ix_(rows, columns)
        if not sheet.numeric[block].any() and (len(rows) > 1 or sheet.filled[block].any()):
            if any(str(cell).startswith("=") for cell in sheet.cells[rows, columns]):
                sheet.require_numbers(rows, columns, ".")
            raise NoTable("Where the row and column labels match, there are no numbers.")
        self.headers, self.stubs = _headers(sheet, match), _headers(sheet.turned, match.turned)
        top, left = max(self.headers) + 1, max(self.stubs) + 1
        self.body = sheet.part(slice(top, None), slice(left, None))
        above = sheet.filled[:top]
        is_title = (above.sum(axis=1) < 4)[:, None] | (np.arange(sheet.width) < left)
        self.title = " ".join(map(text, sheet.cells[:top][is_title & above]))

    def lines(self, decimal: str) -> tuple[list[Line], list[Line], Pairs]:
        """The rows, the columns, and the pairs of them that match."""
        sheet, match, values = self.sheet, self.match, self.sheet.values(decimal)
        rows = _rows(sheet, values, match, self.stubs, self.headers)
        columns = _rows(sheet.turned, values.T, match.turned, self.headers, self.stubs)
        pairs = [(rows[i], columns[j]) for i, j in match.pairs.items()]
        return list(rows.values()), list(columns.values()), pairs


def _without_captions(sheet: Sheet, match: Match) -> Match:
    """Captions in the corner can match too, but they head lines of labels."""
    rows, columns, worded = list(match.pairs), list(match.pairs.values()), sheet.worded
    pairs = dict(match.pairs)
    for i, j in zip(rows[:3], columns[:3], strict=True):
        below = set(sheet.cells[rows, j][worded[rows, j]])
        beside = set(sheet.cells[i, columns][worded[i, columns]])
        if max(len(below), len(beside)) > max(2, len(rows) / 2):
            del pairs[i]
    return replace(match, pairs=pairs or match.pairs)


def _mirrors(sheet: Sheet, match: Match) -> list[list[str]]:
    """What each column before the block calls the first sectors."""
    rows, before = list(match.pairs)[:10], range(min(match.pairs.values()))[-20:]
    return [[key(text(cell)) for cell in sheet.cells[rows, j]] for j in before]


def _headers(sheet: Sheet, match: Match) -> Guides:
    """Of the rows above the block, those with labels and not amounts."""
    main, columns = match.header.line, list(match.pairs.values())
    found, mirrors = {main: match.header.texts}, _mirrors(sheet, match)
    for i in reversed(range(max(0, main - 20), min(match.pairs))):
        count = sheet.filled[i, min(columns) :].sum()
        is_set_apart = not sheet.is_turned and not sheet.filled[i:main].any(axis=1).all()
        if not count or (count == 1 and is_set_apart):  # such as the year, above a blank row
            continue
        labels = without_footnotes(sheet.texts(i))
        own = [key(labels[j]) for j in columns]
        if (
            i <= max(found)  # whatever lies among the labels is a label too
            or 2 * sheet.numeric[i, columns].sum() < max(1, sheet.filled[i, columns].sum())
            or (len(set(own)) == 1 and not match.stub.texts[i])
            or is_numbering([label for label in labels[min(columns) :] if label][: len(own)])
            or own[:10] in mirrors
        ):
            found.setdefault(i, labels)
    return dict(sorted(found.items()))


def _rows(
    sheet: Sheet, values: np.ndarray, match: Match, stubs: Guides, headers: Guides
) -> dict[int, Line]:
    """The rows that have something under the sectors. Those with no amounts are dropped."""
    columns, main = np.array(list(match.pairs.values())), match.stub
    # A row's label is sought in the column of names, then in the matched one, then inside out.
    sectors = {j: [labels[i] for i in match.pairs] for j, labels in stubs.items()}
    named = [j for j, x in sectors.items() if are_names(x) and len(set(x)) > 0.8 * len(x)]
    first = main.line if main.line in named else max(named, default=main.line)
    order = sorted(stubs, key=lambda j: (j != first, j != main.line, -j))
    heads = [[key(labels[j]) for j in columns[:10]] for labels in headers.values()]
    found, worded = {}, sheet.worded[:, columns]
    for i in sorted({*match.pairs, *np.flatnonzero(sheet.filled[:, columns].any(axis=1)).tolist()}):
        texts = [stubs[j][i] for j in order if stubs[j][i]]
        own_key = main.keys[i] if i < len(main.keys) else None
        row = Line(sheet, i, values[i], texts, _label(texts, _headings(sheet, stubs, i)), own_key)
        words = [text(cell) for cell in sheet.cells[i, columns[worded[i]]]]
        if 2 * len(words) > len(columns) and all(_SUM.fullmatch(x.replace(" ", "")) for x in words):
            row.decide("dropped", "a total whose formula has no stored result")
        elif i not in match.pairs:
            sample = [key(text(cell)) for cell in sheet.cells[i, columns[:10]]]
            is_suppressed = all(map(_STAND_IN.fullmatch, words)) or row.says(DEMAND)
            is_figures = i in headers and sheet.is_turned and not words
            is_rule = not any(key(text(cell)) for cell in sheet.cells[i])  # drawn with dashes
            if is_figures and sample not in _mirrors(sheet, match):
                row.decide("dropped", "lies among the labels")
            elif i <= match.header.line or i in headers or is_rule:
                continue
            elif sample in heads and len(set(sample)) > 1 and not row.is_data:
                row.decide("dropped", "repeats the labels")
            elif len(columns) > 5 and is_numbering(sample):
                row.decide("dropped", "numbers the lines")
            elif not (sheet.numeric[i, columns].any() or (row.label and is_suppressed)):
                row.decide("dropped", "text, not amounts")
        found[i] = row
    return found


def _headings(sheet: Sheet, guides: Guides, at: int) -> list[str]:
    """The labels that stand over this column and the next, and so name neither."""
    top = min((g for g, labels in guides.items() if any(labels[at + 1 : at + 2])), default=-1)
    has_own = any(labels[at] for g, labels in guides.items() if g >= top)
    return [x[at] for g, x in guides.items() if g < top and has_own and sheet.is_turned]


def _label(texts: list[str], headings: list[str]) -> str:
    """The first label with letters, unless that is a code and another is a name."""
    lettered = [x for x in texts if any(map(str.isalpha, x))]
    texts = [x for x in lettered if x not in headings] or lettered or texts
    first = texts[0] if texts else ""
    is_code = not are_names([first]) and (first[1:].isupper() or re.search(r"\d", first))
    return next((x for x in texts if is_code and are_names([x])), first)
