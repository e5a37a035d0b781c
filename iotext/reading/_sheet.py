"""A rectangle of cells, each of which can be asked for its text or for its number."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from copy import copy
from functools import lru_cache

import numpy as np
import pandas as pd

from iotext.errors import TableError
from iotext.reading._numbers import readings

Index = slice | np.ndarray
ALL = slice(None)
_EMPTY = {"cells": "", "filled": False, "numeric": False, "point": np.nan, "comma": np.nan}


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(name: str) -> int:
    return sum((ord(letter) - 64) * 26**k for k, letter in enumerate(reversed(name))) - 1


@lru_cache(maxsize=50_000, typed=True)
def text(cell: object) -> str:
    """A cell as a tidy label: single spaces, and no `.0` on a code that was stored as a number."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    label = re.sub("[\u200b\ufeff\xad]|_x000D_", "", "" if cell is None else str(cell))
    label = " ".join(unicodedata.normalize("NFC", label).split())
    return re.sub(r'^=?"([^"]*)"$', r"\1", label)


class Sheet:
    """Cells that remember their addresses, however they are cut out, turned or pivoted.

    What is written for rows serves for columns too, on the `turned` sheet.
    """

    def __init__(self, cells: np.ndarray, zeros: Collection[str], name: str | None, form: str):
        self.cells, self.name, self.form = cells, name, form
        self.height, self.width = cells.shape
        self.row_of, self.column_of = np.broadcast_arrays(*np.indices(cells.shape, sparse=True))
        self.is_turned = self.is_pivoted = False
        self.separator: str | None = None
        self.ends: list[int] = []  # the length of each line of a text file

        codes, distinct = pd.factorize(cells.ravel())
        codes = codes.reshape(cells.shape)
        is_text = np.array([type(cell) is str for cell in distinct.tolist()])
        values, blank = np.zeros((len(distinct), 2)), np.zeros(len(distinct), dtype=bool)
        values[~is_text] = distinct[~is_text, None]
        values[is_text] = np.reshape([readings(cell) for cell in distinct[is_text]], (-1, 2))
        blank[is_text] = [not cell.strip() for cell in distinct[is_text]]
        spelt = [text(cell).casefold() for cell in distinct] if zeros else []
        self.zeros = {mark for mark in zeros if text(mark).casefold() in spelt}  # those it has
        for mark in self.zeros:
            values[np.equal(spelt, text(mark).casefold())] = 0
        self.point, self.comma = values[:, 0][codes], values[:, 1][codes]
        self.filled, self.numeric = ~blank[codes], np.isfinite(self.point) | np.isfinite(self.comma)

    def part(self, rows: Index = ALL, columns: Index = ALL) -> "Sheet":
        part = copy(self)
        for name in (*_EMPTY, "row_of", "column_of"):
            setattr(part, name, getattr(self, name)[rows, columns])
        part.height, part.width = part.cells.shape
        return part

    @property
    def turned(self) -> "Sheet":
        turned = copy(self)
        for name in (*_EMPTY, "row_of", "column_of"):
            setattr(turned, name, getattr(self, name).T)
        turned.height, turned.width, turned.is_turned = self.width, self.height, not self.is_turned
        return turned

    def pivoted(self, rows: np.ndarray, columns: np.ndarray) -> "Sheet":
        """A table whose cells come from these rows and columns. Row -1 gives an empty cell."""
        table = self.part(rows, columns)
        for name, empty in _EMPTY.items():
            getattr(table, name)[rows < 0] = empty
        table.is_pivoted, table.ends, table.form = True, [], f"{self.form}, pivoted"
        return table

    def within(self, area: str) -> "Sheet":
        corners = re.fullmatch(r"([A-Z]{1,3})([1-9]\d*):([A-Z]{1,3})([1-9]\d*)", area.upper())
        if not corners:
            raise ValueError(f"cells is {area!r}. Give a range such as 'B5:K20'.")
        left, top, right, bottom = corners.groups()
        columns = slice(column_number(left), column_number(right) + 1)
        return self.part(slice(int(top) - 1, int(bottom)), columns)

    def labelled_on_the_left(self) -> "Sheet":
        """The mirror image, if the only column of words is the last one."""
        filled = self.filled.sum(axis=0)
        words = (self.worded.sum(axis=0) > self.numeric.sum(axis=0))[filled > 0]
        is_long = len(words) > 1 and filled[filled > 0][-1] >= filled.max() / 2
        on_the_right = is_long and words[-1] and not words[:-1].any()
        return self.part(ALL, slice(None, None, -1)) if on_the_right else self

    @property
    def worded(self) -> np.ndarray:
        return self.filled & ~self.numeric

    @property
    def area(self) -> str:
        rows, columns = self.row_of, self.column_of
        return f"{letters(columns.min())}{rows.min() + 1}:{letters(columns.max())}{rows.max() + 1}"

    def address(self, row: int, column: int) -> str:
        return f"{letters(self.column_of[row, column])}{self.row_of[row, column] + 1}"

    def place(self, row: int) -> str:
        """Where one of these rows lies in the file."""
        if self.is_pivoted:
            return f"cell {self.address(row, self.filled[row].argmax())}"
        if self.is_turned:
            return f"column {letters(self.column_of[row, 0])}"
        return f"row {self.row_of[row, 0] + 1}"

    def texts(self, row: int) -> list[str]:
        return list(map(text, self.cells[row].tolist()))

    def values(self, decimal: str) -> np.ndarray:
        """Every cell as a number, with 0 wherever there is none."""
        return np.nan_to_num(self.point if decimal == "." else self.comma)

    def decimal_marks(self) -> list[str]:
        """The decimal marks that the cells allow: both, if all are like `1.234`."""
        points = np.count_nonzero(self.numeric & np.isnan(self.comma))
        commas = np.count_nonzero(self.numeric & np.isnan(self.point))
        if points or commas:
            return ["." if points >= commas else ","]
        return ["."] if np.array_equal(self.point, self.comma, equal_nan=True) else [".", ","]

    def decimal_mark(self) -> str:
        """The one mark they allow. Commas between the cells imply a point within them."""
        marks = self.decimal_marks()
        if len(marks) == 1 or self.separator == ",":
            return marks[0]
        i, j = np.argwhere(np.abs(self.point - self.comma) > 0)[0]
        raise TableError(
            f"Cell {self.address(i, j)} holds {self.cells[i, j]!r}, which could be "
            f"{self.point[i, j]:.15g} or {self.comma[i, j]:.15g}, and nothing in the file settles "
            "it. Pass decimal='.' or decimal=','."
        )

    def require_numbers(self, rows: Sequence[int], columns: Sequence[int], decimal: str) -> None:
        """Each of these cells must be a number, a dash or blank."""
        area = np.ix_(rows, columns)
        faults = self.filled[area] & np.isnan((self.point if decimal == "." else self.comma)[area])
        if not faults.any():
            return
        i, j = np.argwhere(faults)[0]
        at = rows[i], columns[j]
        cell = text(self.cells[at])
        if self.numeric[at]:
            fault = f"but the decimal mark was taken to be {decimal!r}. Retype it, or set decimal="
        elif cell.startswith("="):
            fault = "a formula with no stored result. Recalculate it in a spreadsheet, and save"
        elif re.search("[1-9]", cell):  # such as "2.4m"
            fault = "which is not a number. Write it in figures alone: zeros= is for mere marks"
        else:
            fault = (
                "which is not a number. A suppressed or missing value is not zero: put in an "
                f"estimate, or pass zeros=[{cell!r}] if it does mean nothing"
            )
        raise TableError(f"Cell {self.address(*at)} holds {cell[:40]!r}, {fault}.")
