"""The caller's word on how to read a file. `read_table` describes each field."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from iotext._internal.labels import Vector
from iotext.reading._lines import Line


@dataclass(frozen=True)
class Choices:
    sectors: int | Sequence[Hashable] | None = None
    final_demand: str | Sequence[Hashable] | None = None
    accounts: str | Sequence[Hashable] | None = None
    output: str | Vector | None = None
    drop: str | Sequence[Hashable] = ()
    labels: Literal["names", "codes", "both"] = "names"
    coefficients: bool | None = None
    transpose: bool | None = None
    by_position: bool = False
    domestic: bool = False
    cells: str | None = None
    group: str | None = None
    zeros: str | Sequence[str] = ()
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.labels not in ("names", "codes", "both"):
            raise ValueError(f"labels is {self.labels!r}. Choose 'names', 'codes' or 'both'.")
        if self.decimal not in (None, ".", ","):
            raise ValueError(f"decimal is {self.decimal!r}. Choose '.' or ','.")
        if self.separator is not None and len(self.separator) != 1:
            raise ValueError(f"separator is {self.separator!r}. Give one character, such as ';'.")
        for name in ("coefficients", "transpose", "by_position", "domestic"):
            if getattr(self, name) not in (None, True, False):
                raise ValueError(f"{name} is {getattr(self, name)!r}. Choose True or False.")

    @property
    def ignores_final_demand(self) -> bool:
        return self.final_demand is not None and not len(self.final_demand)

    def names(self, line: Line) -> bool:
        """Whether the caller gives this line a role."""
        output = [self.output] if isinstance(self.output, str) else []
        labels = as_list(self.final_demand) + as_list(self.accounts) + output
        return any(map(line.answers_to, labels))

    def say_nothing_of_layout(self) -> bool:
        given = self.sectors, self.final_demand, self.accounts, self.output
        changes = len(self.drop) or self.coefficients or self.transpose or self.by_position
        return all(choice is None for choice in given) and not changes


def as_list(labels: Any) -> list[Any]:
    return [] if labels is None else [labels] if isinstance(labels, str | int) else list(labels)
