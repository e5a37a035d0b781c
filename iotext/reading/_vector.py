"""A list of amounts by sector, such as a project's spending or a region's employment."""

import re
from collections.abc import Hashable, Iterable, Sequence
from os import PathLike

import numpy as np
import pandas as pd

from iotext._internal.labels import listed, unknown
from iotext._internal.validation import rounding_unit
from iotext.errors import TableError
from iotext.reading import _files
from iotext.reading._choices import Choices
from iotext.reading._report import Reading
from iotext.reading._sheet import Sheet, letters, text
from iotext.reading._words import MARGIN, YEAR, any_of, halves, key, without_footnotes

_NO_AMOUNTS = "The file has no amounts. Give each line a sector and then a number."
HEADING = any_of(r"\W*(se[ck]t(or|eur)|industr(y|ie)|branch|product|commodity|item|name)e?s?")
CODE = any_of(
    r"\b(naics|nace|i?sic|anzsic|cpa|fips|id|[ck]ode?|c[oó]digo|nr)(\d*|s)(\b|_)|_(code|id)$",
    r"^(no\.?|#|line|row|rank|date|period|fy|(\w+ )?year|jahr|année|año|jaar)$",
)
AMOUNT = any_of(r"(amount|value|spend|demand|cost|budget|sales|jobs|employment|betrag|montant)")
NOTE = any_of(r"^(sources?|notes?|comments?|units?|quelle)\b|^[*#©]|^\(?\w\) |:$")
WORDED = any_of(  # whatever may be meant as an amount
    r"^(\W*|[a-z]{3} ?|about |approx\W*)\d[\d.,' ]*(?!\d)\W*\w{0,10}\W*$|^[=#]|^\W+$",
    r"^(x|n\W?a\W?|tb[acd]|none|nil|unknown|\(\w\)|ten)$|^\w+ (hundred|thousand|[mb]illion)",
)


def read_vector(
    path: str | PathLike[str],
    sectors: Iterable[Hashable] | Reading | None = None,
    *,
    sheet: str | int | None = None,
    column: str | None = None,
    zeros: str | Sequence[str] = (),
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> pd.Series:
    """Read a file of labels and amounts, one sector to a line, with or without a header.

    Args:
        path: A text file or a workbook. Titles, notes and a correct total are passed over.
        sectors: The sectors that the labels must name, despite stray case and spaces. Where a
            sector is labelled `01 Farming`, its code or its name is enough. Pass the result of
            `explain_table` to accept both the codes and the names of that file.
        sheet: The sheet's name, or its position from 0.
        column: The header or the letter of the amounts, where several columns hold numbers.
        zeros: Marks that stand for zero, besides dashes.
        decimal: `"."` or `","`.
        separator: The character between the cells of a text file.
        encoding: The encoding of a text file.

    Returns:
        The amounts in the file's order, named by their header. Sectors that the file leaves out
        are left out. A sector with a blank amount gets 0, and a warning.

    Raises:
        TableError: A label is unknown or repeated, or an amount is not a number.
    """
    choices = Choices(zeros=zeros, decimal=decimal, separator=separator, encoding=encoding)
    finder = _Finder(() if sectors is None else sectors)
    with _files.Blame(path) as doubts:
        sheets = _files.sheets(path, choices, doubts, sheet)
        lists = [s for s in sheets if (s.filled.sum(axis=1) > 1).any()]
        found = [s for s in lists if s.numeric[s.filled.sum(axis=1) > 1].any()] or lists
        if len(found) != 1:
            offers = " or ".join(f"sheet={s.name!r}" for s in found)
            raise TableError(f"Several sheets hold lists. Pass {offers}." if found else _NO_AMOUNTS)
        doubts += [
            f"Sheet {s.name!r} was left out: it has no numbers." for s in lists if s not in found
        ]
        grid = found[0] if found[0].numeric[:, -1].any() else found[0].labelled_on_the_left()
        top = _header_row(grid, finder, doubts)
        header = grid.texts(top) if top >= 0 else [""] * grid.width
        stubs, j = _columns(grid.part(slice(top + 1, None)), header, column, doubts)
        rows = _rows(grid, top, stubs, j, finder, doubts)
        decimal = decimal or grid.part(np.array(rows, int), slice(j, j + 1)).decimal_mark()
        grid.require_numbers(rows, [j], decimal)
        texts = [without_footnotes([text(grid.cells[i, k]) for i in rows]) for k in stubs]
        amounts = _by_sector(rows, grid.values(decimal)[rows, j], texts, finder)
    return pd.Series(amounts, dtype=float, name=header[j] or None)


class _Finder:
    """Finds the sector that a label means, trying the most exact spelling first."""

    def __init__(self, sectors: Iterable[Hashable] | Reading) -> None:
        aliases = [sectors.codes, sectors.names] if isinstance(sectors, Reading) else []
        self.sectors = list(sectors.table.sectors if isinstance(sectors, Reading) else sectors)
        self.tiers: list[dict[str, list[Hashable]]] = [{}, {}, {}]
        for sector in self.sectors:
            label = " ".join(map(text, sector)) if isinstance(sector, tuple) else text(sector)
            others = [alias[sector] for alias in aliases if len(alias)]
            forms = [label], {key(x) for x in (label, *others)}, set(map(key, _coded(label)))
            for tier, spellings in zip(self.tiers, forms, strict=True):
                for spelling in spellings:
                    tier.setdefault(spelling, []).append(sector)

    def find(self, labels: list[str]) -> Hashable | None:
        whole = " ".join(labels)
        for attempts in ([whole], labels, _coded(whole)):
            hits = {self._one(label) for label in attempts} - {None}
            if len(hits) > 1:
                raise TableError(f"{whole!r} names two sectors, {listed(hits)}. Correct it.")
            if hits:
                return hits.pop()
        return None

    def _one(self, label: str) -> Hashable | None:
        for tier, spelling in zip(self.tiers, (label, key(label), key(label)), strict=True):
            if spelling and (hits := tier.get(spelling)):
                if len(hits) > 1:
                    raise TableError(f"{label!r} could be {listed(hits)}. Give the whole label.")
                return hits[0]
        return None


def _coded(label: str) -> list[str]:
    """The code and the name in a label that has both. A first word alone is not a code."""
    code, name = halves(label)
    return [code, name] if code.isupper() or any(map(str.isdigit, code)) else []


def _header_row(sheet: Sheet, finder: _Finder, doubts: list[str]) -> int:
    """The one line that is passed over as a header, or -1. Any other might hold an amount."""
    found = -1
    for i in np.flatnonzero(sheet.filled.sum(axis=1) > 0).tolist()[:50]:
        cells = sheet.texts(i)[sheet.filled[i:].any(axis=0).argmax() :]
        label, rest = cells[0], [cell for cell in cells[1:] if cell]
        if not rest or NOTE.search(label):
            continue
        # A year, or the 0 that pandas writes, can head a column.
        numbers = [x for x in sheet.cells[i, sheet.numeric[i]] if not YEAR.fullmatch(text(x))]
        if finder.find([label]) is not None or any(text(x) != "0" for x in numbers):
            break
        if not label or CODE.search(label) or any(map(HEADING.fullmatch, cells)):
            return i
        if any(map(WORDED.search, rest)):
            break
        found = i if found < 0 or not sheet.filled[i - 1].any() else found
    if found >= 0 and not any(map(AMOUNT.match, sheet.texts(found)[1:])):
        doubts.append(
            f"Row {found + 1} ({listed(filter(None, sheet.texts(found)))}) was taken as the "
            "header. If it is one, call its first column 'sector'; if not, give its amount."
        )
    return found


def _columns(
    body: Sheet, header: list[str], wanted: str | None, doubts: list[str]
) -> tuple[list[int], int]:
    """The columns of labels, and the column of amounts. Codes and years are never amounts."""
    if not body.height:
        raise TableError(_NO_AMOUNTS)
    wide = body.filled.sum(axis=1) > 1
    left, *others = [j for j, x in enumerate(header) if x or body.filled[wide, j].any()] or [0]
    cells = {j: [text(x) for x in body.cells[wide & body.filled[:, j], j]] for j in (left, *others)}
    figures = [j for j in others if any(map(WORDED.search, cells[j]))]
    named = [j for j in cells if AMOUNT.match(header[j]) and not HEADING.fullmatch(header[j])]
    found = [j for j in cells if j in figures + named and not CODE.search(header[j])]
    found = [j for j in found if j != left or body.numeric[wide, j].any()]
    if wanted is not None:
        found = [j for j in cells if key(header[j]) == key(text(wanted))]
        found = found or [j for j in cells if letters(body.column_of[0, j]) == wanted]
        if not found:
            raise unknown(
                wanted, [header[j] or letters(body.column_of[0, j]) for j in others], "column"
            )
    if len(found) > 1:
        names = [header[j] if header.count(header[j]) == 1 else "" for j in found]
        names = [
            name or letters(body.column_of[0, j]) for name, j in zip(names, found, strict=True)
        ]
        raise TableError(
            f"Several columns could hold the amounts: {listed(names)}. Choose one, as in "
            f"column={names[-1]!r}. In a CSV file, look also for a number split at its own comma."
        )
    if not found or not others or not cells[found[0]]:
        raise TableError(_NO_AMOUNTS)
    (j,) = found
    words = [k for k in others if k > j and cells[k] and not NOTE.search(header[k])]
    years = len(cells[j]) > 1 and all(map(YEAR.fullmatch, cells[j]))
    if wanted is None and j not in named and (words or years):
        doubts.append(
            f"The amounts were taken from {body.turned.place(j)}, which may hold codes or years. "
            f"If it is the right one, pass column={letters(body.column_of[0, j])!r}."
        )
    return [k for k in cells if k < min([j, *figures])] or [k for k in cells if k != j], j


def _rows(
    sheet: Sheet, top: int, stubs: list[int], j: int, finder: _Finder, doubts: list[str]
) -> list[int]:
    """The rows that give a sector's amount. Any other that might have is pointed out."""
    rows: list[int] = []
    for i in np.flatnonzero(sheet.filled.any(axis=1)).tolist():
        cells = sheet.texts(i)
        labels = [cells[k] for k in stubs if cells[k]]
        label, is_sector = " ".join(labels), finder.find(labels) is not None
        is_units = i == top + 1 > 0 and not labels and not WORDED.search(cells[j])
        if (top >= 0 and cells == sheet.texts(top)) or is_units:
            continue
        if is_sector or (cells[j] and i > top and (rows or not NOTE.search(label))):
            rows.append(i)
            if not cells[j]:
                doubts.append(f"Row {i + 1} ({label!r}) is blank, so it counts as 0. Fill it in.")
            continue
        # "Farms 12", with no separator, must not pass for a title or a note.
        joined = re.fullmatch(r"(.+?)[\s,;:|]+-?\d[\d.,]*", label)
        if joined and finder.find([joined[1]]) is not None:
            raise TableError(f"Row {i + 1} has no amount of its own. Look for a missing separator.")
        is_title = not rows and not cells[j] and (i < top or not sheet.filled[i + 1 : i + 2].any())
        if not (is_title or NOTE.search(label) or MARGIN.match(label)):
            doubts.append(
                f"Row {i + 1} ({listed(filter(None, cells))}) was left out. Give it a sector and "
                "an amount below the header, or delete it."
            )
    return rows


def _by_sector(
    rows: list[int], values: np.ndarray, texts: list[list[str]], finder: _Finder
) -> dict[Hashable, float]:
    amounts: dict[Hashable, float] = {}
    seen: dict[Hashable, int] = {}
    for i, value, *cells in zip(rows, values, *texts, strict=True):
        labels = [label for label in cells if label]
        sector = finder.find(labels)
        if sector is None and _is_total(labels, value, values, i):
            continue
        if not labels:
            raise TableError(f"Row {i + 1} has an amount but no label. Give it its sector.")
        if sector is None and finder.sectors:
            raise TableError(f"In row {i + 1}: {unknown(labels[-1], finder.sectors, 'sector')}")
        sector = labels[-1] if sector is None else sector
        first = seen.setdefault(sector if finder.sectors else key(labels[-1]) or sector, i)
        if first != i:
            raise TableError(
                f"The sector {listed([sector])} is in row {first + 1} and again in row {i + 1}. "
                "Add the two amounts together, or delete one."
            )
        amounts[sector] = value
    return amounts


def _is_total(labels: list[str], value: float, values: np.ndarray, row: int) -> bool:
    if labels and not any(map(MARGIN.match, labels)):
        return False
    others = values.sum() - value
    adds_up = abs(value - others) <= rounding_unit(values) * len(values) / 2 + 1e-9 * abs(value)
    is_called = len(values) > 1 and bool(labels) and "import" not in key(labels[-1])
    if is_called and not adds_up:
        raise TableError(
            f"Row {row + 1} gives a total of {value:,.10g}, but the other rows add up to "
            f"{others:,.10g}. Correct it, or delete it."
        )
    return is_called or (not labels and adds_up and len(values) > 2)
