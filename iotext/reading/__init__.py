"""Reading tables from text files and workbooks, as agencies and people save them."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from iotext._internal.labels import Vector
from iotext.reading._bea import read_bea
from iotext.reading._candidates import survey
from iotext.reading._choices import Choices
from iotext.reading._choosing import choose, describe
from iotext.reading._files import Blame
from iotext.reading._report import Reading
from iotext.reading._vector import read_vector
from iotext.table import Table

__all__ = ["Reading", "explain_table", "list_tables", "read_bea", "read_table", "read_vector"]


def read_table(
    path: str | PathLike[str],
    sheet: str | int | None = None,
    *,
    sectors: int | Sequence[Hashable] | None = None,
    final_demand: str | Sequence[Hashable] | None = None,
    accounts: str | Sequence[Hashable] | None = None,
    output: str | Vector | None = None,
    drop: str | Sequence[Hashable] = (),
    labels: Literal["names", "codes", "both"] = "names",
    coefficients: bool | None = None,
    transpose: bool | None = None,
    by_position: bool = False,
    domestic: bool = False,
    cells: str | None = None,
    group: str | None = None,
    zeros: str | Sequence[str] = (),
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> Table:
    """Read a symmetric input-output table from a text file or a workbook.

    Every candidate reading is weighed, and the one that adds up is taken. Ordinarily the path is
    enough; each further argument overrides one guess. `explain_table` shows what was taken.

    Args:
        path: The file, of at most 30 million cells a sheet and 1 GB unpacked. Text may be
            compressed.
        sheet: The sheet's name, or its position from 0. Needed if several hold a table.
        sectors: How many of the matching labels are sectors, or a list of those that are.
        final_demand: The labels of the final demand columns. With `[]`, final demand is output
            less intermediate sales.
        accounts: The labels of the rows (or columns) to keep as accounts.
        output: The label of the row or column of output, a range such as `"Supply!C9:K9"`, or
            the amounts by sector.
        drop: Labels of rows and columns to leave out.
        labels: What to call the sectors where the file gives both codes and names.
        coefficients: Whether the block holds inputs per unit of output. The margins must still
            be amounts.
        transpose: Whether buyers are in the rows.
        by_position: Pair the first row with the first column, and so on, whatever their labels.
        domestic: Take imports out of the flows, as `iotext.imports.take_out` does.
        group: Which table, such as `"DOM, 2020"`, of several in a list with a line for each cell,
            or which of several years under one header.
        cells: The range to look in, such as `"B5:K20"`.
        zeros: Marks that stand for zero, besides dashes and blanks.
        decimal: `"."` or `","`.
        separator: The character between the cells of a text file.
        encoding: The encoding of a text file.

    Raises:
        TableError: The file is faulty, or could be read in two ways. The message names the
            place, and the argument that settles it.
    """
    options = {name: value for name, value in locals().items() if name not in ("path", "sheet")}
    return explain_table(path, sheet, **options).table


def explain_table(
    path: str | PathLike[str], sheet: str | int | None = None, **options: Any
) -> Reading:
    """Read a table as `read_table` does, and report every decision.

    Args:
        path: The file.
        sheet: The sheet's name, or its position from 0.
        **options: The other arguments of `read_table`.
    """
    with Blame(path) as doubts:
        best = choose(survey(path, sheet, Choices(**options), doubts))
        doubts += filter(None, [*best.doubts, best.weakness])
    assert best.reading is not None
    best.reading.table._doubts = tuple(doubts)  # its own are among them, now with the file's name
    source = f"{Path(path).name}: {best.reading.source}"
    return replace(best.reading, source=source, evidence=tuple(best.evidence))


def list_tables(
    path: str | PathLike[str], sheet: str | int | None = None, **options: Any
) -> pd.DataFrame:
    """What each part of a file holds, whether it is `readable`, and the `arguments` that pick it.

    Args:
        path: The file.
        sheet: The one sheet to look at.
        **options: The other arguments of `read_table`.
    """
    with Blame(path) as doubts:
        found = survey(path, sheet, Choices(**options), doubts)
    rows = [(x.pasted, x.reading is not None, describe(x)) for x in found]
    return pd.DataFrame(rows, columns=["arguments", "readable", "holds"])
