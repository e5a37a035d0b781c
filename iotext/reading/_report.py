"""The record of what was found in a file, what was taken and what was left."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from iotext.display import show
from iotext.errors import TableError
from iotext.reading._refusals import NoTable
from iotext.reading._sheet import Sheet
from iotext.table import Table


@dataclass(frozen=True, repr=False, eq=False)
class Reading:
    """A table as read from a file, with every decision that the reader made.

    Attributes:
        table: The table.
        decisions: A row for the flows and for each other row or column of numbers, indexed by its
            place in the file. The columns are its `label`, its `code` if the file gives any, what
            it was `read as` (flows, final demand, account, output or dropped) and `why`.
        codes: Each sector's code, where the file gives codes; otherwise empty.
        names: Each sector's name, likewise.
        source: The file, its sheet or encoding, and its decimal mark, in words.
        evidence: What confirms the reading, in words.
    """

    table: Table
    decisions: pd.DataFrame
    codes: pd.Series
    names: pd.Series
    source: str
    evidence: tuple[str, ...] = ()

    @property
    def dropped(self) -> pd.DataFrame:
        """The decisions on rows and columns that are not in the table."""
        return self.decisions[self.decisions["read as"] == "dropped"]

    def _heading(self) -> str:
        return f"{self.source}. Evidence: {', '.join(self.evidence) or 'none'}."

    def __repr__(self) -> str:
        return f"{self._heading()}\n\n{show(self.decisions)!r}"

    def _repr_markdown_(self) -> str:
        heading = "".join(f"\\{c}" if c in "\\*_$`<[" else c for c in self._heading())
        return f"{heading}\n\n{show(self.decisions).markdown}"


def decision_table(decisions: list[tuple[str, str, str, str, str]]) -> pd.DataFrame:
    table = pd.DataFrame(decisions, columns=["place", "label", "code", "read as", "why"])
    return table.drop(columns=[] if any(table["code"]) else "code").set_index("place")


@dataclass(eq=False)
class Candidate:
    """Some cells that may hold a table, and as much as could be learnt of them."""

    sheet: Sheet
    arguments: dict[str, str]  # those that single it out
    title: str = ""
    sectors: list[Hashable] = field(default_factory=list)
    block: np.ndarray = field(default_factory=lambda: np.empty((0, 0)))
    reading: Reading | None = None
    error: TableError | None = None
    evidence: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    weakness: str = ""  # a doubt that more evidence would lift

    @property
    def pasted(self) -> str:
        return ", ".join(f"{name}={value!r}" for name, value in self.arguments.items())

    def source(self, decimal: str) -> str:
        return f"{self.sheet.form}, decimal {'point' if decimal == '.' else 'comma'}"

    @property
    def is_confirmed(self) -> bool:
        """One piece of evidence is too little: the rows of a use table add up too."""
        return len(self.evidence) > 1

    @property
    def is_no_table(self) -> bool:
        return isinstance(self.error, NoTable)
