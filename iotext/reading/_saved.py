"""A table that `Table.to_csv` wrote, even after a spreadsheet has saved it again."""

import numpy as np
import pandas as pd

from iotext import imports
from iotext._internal import storage
from iotext.reading._choices import Choices
from iotext.reading._report import Candidate, Reading, decision_table
from iotext.reading._sheet import Sheet
from iotext.table import Table


def read_saved(found: Candidate, choices: Choices) -> Reading | None:
    """The table, unless the file is another kind or its layout has been edited or overridden."""
    sheet = found.sheet
    corner = storage.CORNER.fullmatch(str(sheet.cells[0, 0]))
    if not (corner and choices.say_nothing_of_layout() and _is_intact(sheet, int(corner[2]))):
        return None
    decimal = choices.decimal or sheet.part(slice(1, None), slice(1, None)).decimal_mark()
    sheet.require_numbers(range(1, sheet.height), range(1, sheet.width), decimal)
    cells = sheet.values(decimal).astype(object)
    cells[0] = [_label(cell) for cell in sheet.cells[0]]
    cells[:, 0] = [_label(cell) for cell in sheet.cells[:, 0]]
    table = imports.as_asked(Table(*storage.parse(cells.tolist())), choices.domestic)
    found.evidence += ["it was saved by Table.to_csv", "it is whole"]
    decisions = decision_table([(sheet.area, f"{corner[2]} sectors", "", "flows", "")])
    none = pd.Series(dtype=str)
    return Reading(table, decisions, none, none, found.source(decimal))


def _is_intact(sheet: Sheet, sectors: int) -> bool:
    end = sectors + 1
    expected = np.ones_like(sheet.filled)
    expected[end:, end:] = False  # accounts have nothing under final demand
    header, stub = sheet.texts(0), sheet.turned.texts(0)
    is_filled = (sheet.filled == expected)[1:, 1:].all()
    return bool(is_filled) and header[-1] == "output" and header[1:end] == stub[1:end]


def _label(cell: str | float) -> str:
    """A label exactly as written, spaces and all."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"
