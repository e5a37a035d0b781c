"""Gathering every reading of a file: each sheet, each table on a sheet, each group in a list."""

import re
from dataclasses import replace
from os import PathLike

import numpy as np

from iotext._internal.labels import listed
from iotext.errors import TableError
from iotext.reading import _files
from iotext.reading._attempt import attempt, or_by_position
from iotext.reading._choices import Choices
from iotext.reading._choosing import offers
from iotext.reading._elsewhere import confirm_by_inverse, with_output_from
from iotext.reading._lists import pivoted
from iotext.reading._panels import panels, years_under_one_header
from iotext.reading._refusals import NoTable, Unsized
from iotext.reading._report import Candidate
from iotext.reading._sheet import Sheet

File = str | PathLike[str]
MOST_GROUPS = 60


def survey(
    path: File, wanted: str | int | None, choices: Choices, doubts: list[str]
) -> list[Candidate]:
    """The candidates on the wanted sheet, or on all. The other sheets serve as evidence."""
    sheets = _files.sheets(path, choices, doubts, wanted)
    choices = _with_range_of_output_read(path, choices)
    found = [x for sheet in sheets for x in _on_sheet(sheet, choices, named=len(sheets) > 1)]

    # Parsing the other sheets takes time, so it is done only while there is doubt.
    is_in_doubt = wanted is not None and not any(x.is_confirmed for x in found)
    other_sheets = _other_sheets(path, choices, sheets[0]) if is_in_doubt else []
    others = [x for sheet in other_sheets for x in _on_sheet(sheet, Choices(), named=True)]

    has_flows = any(x.is_confirmed for x in found + others)
    if choices.coefficients or not has_flows:
        found = [
            with_output_from(sheets + other_sheets, x, choices)
            if isinstance(x.error, Unsized)
            else x
            for x in found
        ]
    for candidate in found:
        confirm_by_inverse(candidate, found + others)
    if others and has_flows and found[0].is_no_table:
        found[0].error = NoTable(f"{found[0].error} The flows are elsewhere:{offers(others)}")
    return found


def _with_range_of_output_read(path: File, choices: Choices) -> Choices:
    """The choices, with an output such as `"Supply!C9:K9"` replaced by its amounts."""
    place = isinstance(choices.output, str) and re.fullmatch(r"(.+)!(\w+:\w+)", choices.output)
    if not place:
        return choices
    (sheet,) = _files.sheets(path, choices, [], place[1].strip("'"))
    cells, decimal = sheet.within(place[2]), choices.decimal or "."
    cells.require_numbers(range(cells.height), range(cells.width), decimal)
    return replace(choices, output=np.ravel(cells.values(decimal)))


def _other_sheets(path: File, choices: Choices, wanted: Sheet) -> list[Sheet]:
    try:
        sheets = _files.sheets(path, choices, []) if wanted.name else []
    except TableError:  # a sheet that was not asked for must not stop the reading
        return []
    return [sheet for sheet in sheets if sheet.name != wanted.name]


def _on_sheet(sheet: Sheet, choices: Choices, named: bool) -> list[Candidate]:
    arguments = {"sheet": str(sheet.name)} if named else {}
    if choices.cells:
        sheet = sheet.within(choices.cells)
    try:
        argument, parts = _parts(sheet, choices)
    except NoTable as error:
        return [Candidate(sheet, arguments, error=error)]
    found = []
    for name, part in parts.items():
        own = {argument: name} if len(parts) > 1 else {}
        found.append(or_by_position(attempt(part, arguments | own, choices), choices))
    return found


def _parts(sheet: Sheet, choices: Choices) -> tuple[str, dict[str, Sheet]]:
    """The argument that tells a sheet's tables apart, and the table for each of its values."""
    is_narrow = sheet.width < 3 and sheet.height > 200 and sheet.numeric.any()
    if is_narrow or not sheet.filled.any():
        raise NoTable("There are too few columns here for a square block of flows.")
    groups = {} if choices.by_position else pivoted(sheet)
    groups = groups or years_under_one_header(sheet)
    if choices.group is not None:
        name = str(choices.group)
        if name not in groups:
            raise NoTable(f"There is no group {name!r}. Groups: {listed(groups) or 'none'}.")
        return "group", {name: groups[name]()}
    if len(groups) > MOST_GROUPS:
        raise NoTable(
            f"There are {len(groups):,} groups of lines, too many to try: {listed(groups, 12)}. "
            "Name one in group=."
        )
    if groups:
        return "group", {name: table() for name, table in groups.items()}
    return "cells", {panel.area: panel for panel in panels(sheet)}
