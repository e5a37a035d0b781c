"""Which lines of a table are sums of other lines, judged by arithmetic."""

import re
from collections.abc import Sequence

import numpy as np
from scipy.linalg import lstsq

from iotext.errors import warn
from iotext.reading._lines import Line
from iotext.reading._words import IMPORTS, TOTAL


def agree(a: np.ndarray, b: np.ndarray, slack: float = np.inf, share: float = 0.005) -> bool:
    """Equal within `slack` in every cell, and within a `share` of their size over all cells."""
    gap, size = np.abs(a - b), np.abs(a)
    is_close = (gap <= slack + 1e-5 * size).all() and gap.sum() <= share * size.sum()
    return bool(size.any() and is_close)


def total_of(lines: Sequence[Line]) -> np.ndarray:
    return np.sum([line.amounts for line in lines], axis=0)


def multiples(target: np.ndarray, lines: Sequence[Line], noise: float) -> np.ndarray:
    """The whole number of each line that comes nearest the target; 0 for one lost in the noise."""
    columns = np.reshape([line.amounts for line in lines], (len(lines), len(target))).T
    damped = np.vstack([columns, noise * np.eye(len(lines))])
    wanted = np.append(target, np.zeros(len(lines)))
    return lstsq(damped, wanted, cond=1e-9, lapack_driver="gelsy")[0].round()


def mark_totals(lines: list[Line], unit: float) -> None:
    """Give each line that adds up its neighbours its `parts`. Amounts are rounded to `unit`."""
    after, before = _runs(lines, unit), _runs(lines[::-1], unit)
    # Of two equal neighbours, the total is on the side where the table puts its other totals.
    totals, step = (after, -1) if len(after) >= len(before) else (before, 1)
    if after and before:
        totals |= _runs([line for line in lines[::step] if line not in totals], unit)
    for line in lines:
        line.parts = sorted(totals.get(line, []), key=lambda part: part.at)


def _runs(lines: list[Line], unit: float) -> dict[Line, list[Line]]:
    """The totals that come straight after their parts."""
    amounts = np.array([line.amounts for line in lines])
    sizes, totals, run = amounts.sum(axis=1), {}, list[int]()
    # A quick sieve: two of a line's three largest cells must fit, as the third may be mistyped.
    largest = np.argsort(-np.abs(amounts), axis=1)[:, :3]
    own = np.take_along_axis(amounts, largest, axis=1)
    slack = np.minimum(_slack(lines, unit), abs(own) / 2) + 1e-4 * abs(own)
    needed = np.count_nonzero(own, axis=1).clip(1, 2)
    for i, line in enumerate(lines):
        nearest = np.array(run[: -2 * len(line.amounts) - 200 : -1], dtype=int)
        fits = abs(amounts[nearest[:, None], largest[i]].cumsum(axis=0) - own[i]) < slack[i]
        (ends,) = (fits.sum(axis=1) >= needed[i]).nonzero()
        if len(ends) > 1:
            gaps = abs(sizes[nearest].cumsum() - sizes[i])[ends]
            ends = ends[gaps.argsort(kind="stable")[:5]]
        for end in ends:
            if _is_sum(line, parts := [lines[k] for k in nearest[: end + 1]], unit):
                totals[line] = parts
                break
        else:
            run.append(i)
    return totals


def mark_scattered_totals(lines: list[Line], unit: float, are_accounts: bool) -> None:
    """Totals wherever their parts are, as in a file whose lines are sorted by code."""
    order = [line for line in lines if line.amounts.any() and not line.parts]
    order.sort(key=lambda line: np.abs(line.amounts).sum())
    for k, line in enumerate(order if len(order) < 80 else []):
        pool = [x for x in lines if x in order[:k] and not x.parts]
        weights = dict(zip(pool, multiples(line.amounts, pool, unit), strict=True))
        sides = [x for x in pool if weights[x] > 0], [line, *(x for x in pool if weights[x] < 0)]
        first, second = sorted(sides, key=lambda side: (len(side) == 1, [x.at for x in side]))
        if not first or (len(second) > 1 and any(x.terms > 1 for x in first + second)):
            continue
        if len(second) == 1:
            second[0].parts = first if _is_sum(second[0], first, unit) else []
        elif len(line.amounts) > 5 and agree(
            total_of(first), total_of(second), _slack(pool, unit), 0.02
        ):
            for repeat in _restating(first, second, are_accounts):
                repeat.parts = [repeat]


def _restating(first: list[Line], second: list[Line], are_accounts: bool) -> list[Line]:
    """Two sets of lines have the same sum. Which of the lines add nothing to the rest?"""
    if are_accounts:
        return [max(first + second, key=lambda line: line.at)]  # a total with negative parts
    net = [[line for line in side if not line.says(IMPORTS)] for side in (second, first)]
    return next((side for side in net if len(side) == 1), second)  # final demand, net of imports


def _slack(parts: list[Line], unit: float) -> float:
    return unit * (1 + sum(part.terms for part in parts)) / 2


def _misses(line: Line, parts: list[Line], unit: float) -> np.ndarray:
    gaps = np.abs(line.amounts - total_of(parts))
    return gaps > _slack(parts, unit) + 1e-5 * np.abs(line.amounts)


def _is_sum(line: Line, parts: list[Line], unit: float) -> bool:
    amounts, slack, is_called = line.amounts, _slack(parts, unit), line.says(TOTAL)
    of_sectors = any(part.terms > 1 for part in parts)
    if line.terms > 1 or not amounts.any():
        return False
    if (misses := _misses(line, parts, unit)).any():  # a total with a slip in it is still no data
        several = of_sectors | (np.count_nonzero([part.amounts for part in parts], axis=0) > 1)
        telling = several & (amounts % 5 != 0) & (abs(amounts) > 10 * slack)
        right = np.count_nonzero(telling & ~misses)
        return bool(right > 3 and misses.sum() <= max(1, right / 4))
    share = 0.2 if is_called else 0.05 if len(amounts) > 5 else 0.02
    if not agree(amounts, total_of(parts), slack, share):
        return False
    if is_called or len(np.unique(amounts)) > 5:
        return True
    # A few numbers can agree by chance, above all round ones, so here the label has a say.
    is_broad = re.search("intermedia" if of_sectors else "final (demand|use)", line.label.lower())
    if sum(part.amounts.any() for part in parts) < 2 and not of_sectors:
        return bool(is_broad)
    is_plain = line.is_data and not is_broad
    if np.count_nonzero(amounts % 5) < 2:
        return not is_plain and agree(amounts, total_of(parts), slack)
    return not is_plain or len(amounts) > 2


def warn_of_misses(lines: list[Line], across: list[Line], unit: float) -> None:
    for line in lines:
        for k in np.flatnonzero(_misses(line, line.parts or [line], unit))[:1]:
            verdict = "is" if line.role == "account" else "was dropped as"
            warn(
                f"{line.label!r} {verdict} a total, but for {across[k].label!r} it has "
                f"{line.amounts[k]:,.10g} where its parts add up to "
                f"{total_of(line.parts)[k]:,.10g}. Look for a mistyped cell."
            )
