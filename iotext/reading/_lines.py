"""The rows and columns of a table, each with its labels, its amounts and in the end its role."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from iotext._internal.labels import unknown
from iotext.reading import _words
from iotext.reading._sheet import Sheet, text

ASKED = "as asked"


@dataclass(eq=False)
class Line:
    """One row of a sheet, or one column, which is a row of the turned sheet."""

    sheet: Sheet
    at: int
    cells: np.ndarray
    texts: list[str]  # all its labels
    label: str
    key: Hashable = None  # what it is matched by
    amounts: np.ndarray = field(default_factory=lambda: np.empty(0))  # its cells for the sectors
    terms: int = 1  # how many printed cells each amount stands for
    parts: list["Line"] = field(default_factory=list)  # the lines that it adds up
    role: str = ""
    why: str = ""

    def __str__(self) -> str:
        return f"{self.label!r} ({self.place})"

    @property
    def place(self) -> str:
        return self.sheet.place(self.at)

    @property
    def code(self) -> str:
        codes = [x for x in self.texts if x != self.label and not _words.are_names([x])]
        return min(codes, key=str.isdecimal, default="")

    @property
    def is_data(self) -> bool:
        return _words.is_data(self.label)

    @property
    def is_bare_total(self) -> bool:
        """Whether its label says so and no more, so that it is neither a sector nor an input."""
        return _words.key(self.label) in ("total", "output", "totaloutput")

    def says(self, *patterns: re.Pattern[str]) -> bool:
        return any(pattern.search(self.label) for pattern in patterns)

    def answers_to(self, label: Hashable) -> bool:
        return label == self.place or _words.key(text(label)) in map(_words.key, self.texts)

    def decide(self, role: str, why: str = "") -> None:
        """The first verdict on a line stands."""
        if not self.role:
            self.role, self.why = role, why


Pairs = list[tuple[Line, Line]]  # each a row and its column


def crossing(lines: Sequence[Line], others: Sequence[Line]) -> np.ndarray:
    """The cells in which some rows meet some columns, or the reverse."""
    at = np.array([other.at for other in others], dtype=int)
    return np.reshape([line.cells[at] for line in lines], (len(lines), len(at)))


def having(role: str, lines: Iterable[Line]) -> list[Line]:
    """The lines with one role. That of a line with no verdict yet is the empty one."""
    return [line for line in lines if line.role == role]


def named(label: Hashable, lines: Sequence[Line], kind: str) -> list[Line]:
    """The lines that the caller means by a label, a code or a place."""
    if found := [line for line in lines if line.answers_to(label)]:
        return found
    raise unknown(label, [line.label for line in lines], kind)
