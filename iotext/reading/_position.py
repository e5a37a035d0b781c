"""Pairing each sector's row with its column by their order, where the labels will not do."""

import numpy as np

from iotext.reading import _words
from iotext.reading._matching import Labels, Match
from iotext.reading._refusals import NoTable
from iotext.reading._sheet import Sheet


def kinds_of_rows(sheet: Sheet) -> tuple[np.ndarray, np.ndarray]:
    """Which rows hold labels (words, or codes that count upwards), and which hold amounts."""
    numbers, words = sheet.numeric.sum(axis=1), sheet.worded
    is_label = words.sum(axis=1) > np.maximum(numbers, 1)
    for i in np.flatnonzero(is_label):  # one mark, over and over, stands for numbers
        is_label[i] = len(set(sheet.cells[i, words[i]][:500])) > min(3, words[i].sum() - 1)
    rising = (np.diff(sheet.point, axis=1) > 0).sum(axis=1)
    is_label |= (rising > 3) & (rising > 0.8 * (numbers - 1))
    return is_label, ~is_label & (numbers > 1)


def match_by_position(sheet: Sheet) -> Match:
    """The first row of amounts with the first column of amounts, and so on."""
    counts = sheet.numeric.sum(axis=1)
    rows = np.flatnonzero(kinds_of_rows(sheet)[1] & (counts > counts.max() / 3)).tolist()
    is_label, is_data = kinds_of_rows(sheet.part(slice(min(rows, default=0), None)).turned)
    stub = int(max(np.flatnonzero(is_label[: (sheet.width + 1) // 2]), default=-1))
    columns = [j for j in np.flatnonzero(is_data).tolist() if j > stub]
    if min(len(rows), len(columns)) < 2:
        raise NoTable("There is no block of numbers to pair by position.")
    header = int(max(np.flatnonzero(sheet.filled[: rows[0], stub + 1 :].any(axis=1)), default=-1))
    amounts = np.abs(sheet.values(".")[np.ix_(rows, columns)])
    top, left = _leading_totals(amounts), _leading_totals(amounts.T)
    pairs = dict(zip(rows[top:], columns[left:], strict=False))
    return Match(_unmatched(sheet.turned, stub), _unmatched(sheet, header), pairs, sure=0)


def _unmatched(sheet: Sheet, row: int) -> Labels:
    texts = _words.without_footnotes(sheet.texts(row)) if row >= 0 else [""] * sheet.width
    return Labels(row, texts, range(sheet.width))


def _leading_totals(amounts: np.ndarray) -> int:
    """How many rows at the top are totals: each is at least the sum of many below it."""
    half = len(amounts) // 2
    left = amounts[:, : amounts.shape[1] // 2 + 1]  # totals may stop short of final demand
    is_total = (left[:3] >= 0.99 * left[3:half].sum(axis=0)).all(axis=1)
    return int(np.cumprod(is_total).sum()) if half >= 5 else 0
