"""The detailed make, use and import workbooks of the US Bureau of Economic Analysis."""

import re
from collections.abc import Iterable
from itertools import compress
from os import PathLike
from typing import Literal

import pandas as pd

from iotext import make_use
from iotext._internal.labels import listed
from iotext.errors import TableError
from iotext.reading import _files
from iotext.reading._choices import Choices
from iotext.table import Table

_SCRAP, _IMPORTS = "S00401", "F05000"
_CODE = re.compile(r"[0-9A-Z]{5,6}")
_VALUE_ADDED = {"V00100": "wages", "V00200": "production taxes", "V00300": "surplus"}


def read_bea(
    make: str | PathLike[str],
    use: str | PathLike[str],
    imports: str | PathLike[str] | None = None,
    *,
    year: int,
    labels: Literal["names", "codes", "both"] = "names",
) -> Table:
    """The industry-by-industry table of BEA's detailed benchmark: 405 sectors in 2007 and 2012.

    Commodities are supplied by their makers in their market shares, with BEA's adjustment for
    scrap. Amounts are in million dollars. BEA's tables have a few negative cells, so expect a
    warning of negative flows.

    Args:
        make: The workbook of make tables.
        use: The workbook of use tables, at producers' prices.
        imports: The workbook of import matrices. With it the flows are domestic, which is what
            an impact study needs; without it they include imported inputs.
        year: The sheet to read from each workbook.
        labels: What to call the sectors and the final demand columns.

    Returns:
        A table with the accounts `wages`, `production taxes`, `surplus` and `value added`, and
        with `imports` and `competing imports` if the import matrices are given.
    """
    Choices(labels=labels)  # checks the argument
    made, names = _matrix(make, year, "make", [], [_SCRAP])
    used, use_names = _matrix(use, year, "use", [*made.columns, *_VALUE_ADDED], made.index)
    accounts = used.loc[list(_VALUE_ADDED), made.index].rename(_VALUE_ADDED)
    accounts.loc["value added"] = accounts.sum()
    imported = _matrix(imports, year, "import", made.columns, made.index)[0] if imports else None

    names |= use_names
    label = {c: {"names": n, "codes": c, "both": f"{c} {n}"}[labels] for c, n in names.items()}
    return make_use.industry_table(
        made.rename(index=label),
        used.drop(list(_VALUE_ADDED)).rename(columns=label),
        imports=None if imported is None else imported.rename(columns=label),
        imports_column=None if imported is None else label.get(_IMPORTS),
        accounts=accounts.rename(columns=label),
        scrap=_SCRAP,
    )


def _matrix(
    path: str | PathLike[str], year: int, kind: str, down: Iterable[str], across: Iterable[str]
) -> tuple[pd.DataFrame, dict[str, str]]:
    """One year's cells and column names. The codes `down` and `across` must be among them."""
    advice = "Pass the make, use and import workbooks of one release, in that order and unedited."
    with _files.Blame(path) as doubts:
        sheets = {sheet.name: sheet for sheet in _files.sheets(path, Choices(), doubts)}
        if None in sheets:
            raise TableError(f"This is text, not a workbook. {advice}")
        sheet = sheets[_files.chosen(list(sheets), str(year))[0]]
        side = sheet.turned.texts(0)
        if "Code" not in side[1:] or not re.search(rf"\b{kind}\b", side[0], re.IGNORECASE):
            raise TableError(f"This is not BEA's detailed {kind} table. {advice}")
        top = side.index("Code")
        header, names = sheet.texts(top), sheet.texts(top - 1)
        rows = [i for i, code in enumerate(side) if _CODE.fullmatch(code)]
        columns = [j for j, code in enumerate(header) if _CODE.fullmatch(code)]
        frame = pd.DataFrame(sheet.values("."), side, header).iloc[rows, columns]
        used = list(compress(side, sheet.numeric[:, columns].any(axis=1)))[1:]
        used += list(compress(header, sheet.numeric[rows].any(axis=0)))[1:]
        odd = [code for code in used if not (_CODE.fullmatch(code) or re.fullmatch(r"T0\d+", code))]
        odd += [*frame.index[frame.index.duplicated()], *frame.columns[frame.columns.duplicated()]]
        odd += sorted(set(down) - set(side)) + sorted(set(across) - set(header))
        if odd:
            raise TableError(f"The code {listed(odd)} is missing, repeated or not BEA's. {advice}")
        sheet.require_numbers(rows, columns, ".")
    return frame, {header[j]: names[j] for j in columns}
