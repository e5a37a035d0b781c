"""Reading some cells by their labels, and by position if that fails."""

from dataclasses import replace

from iotext._internal import doubts
from iotext.errors import TableError
from iotext.reading._block import Block
from iotext.reading._choices import Choices
from iotext.reading._evidence import MANY_SECTORS
from iotext.reading._matching import most_lines
from iotext.reading._refusals import Repeated, Unmatched
from iotext.reading._report import Candidate
from iotext.reading._saved import read_saved
from iotext.reading._sheet import Sheet
from iotext.reading._table import read_block


def attempt(sheet: Sheet, arguments: dict[str, str], choices: Choices) -> Candidate:
    """One reading. Its warnings are held back until it is chosen."""
    found = Candidate(sheet, arguments)
    with doubts.held_back() as found.doubts:
        try:
            found.reading = read_saved(found, choices)
            if found.reading is None:
                block = Block(sheet.turned if choices.transpose else sheet, choices.by_position)
                found.title = block.title
                decimal = choices.decimal or _decimal_mark(sheet, block, choices)
                found.reading = read_block(found, block, decimal, choices)
        except TableError as error:
            found.error, found.evidence = error, []
    return found


def _decimal_mark(sheet: Sheet, block: Block, choices: Choices) -> str:
    """If every number is like 1.234, the mark is the one with which the totals add up."""
    marks = block.body.decimal_marks()
    if len(marks) > 1:
        marks = [x for x in marks if attempt(sheet, {}, replace(choices, decimal=x)).evidence]
    return marks[0] if len(marks) == 1 else block.body.decimal_mark()


def or_by_position(found: Candidate, choices: Choices) -> Candidate:
    """Where the labels have failed, pair by position if that is safe, or else suggest it."""
    sheet, is_misspelt = found.sheet, isinstance(found.error, Unmatched)
    is_known = found.is_no_table and len(found.block) > 2  # say, as a use table
    is_known |= isinstance(found.error, Repeated)
    has_no_order = sheet.is_pivoted or sheet.height > most_lines(sheet.width)
    if found.reading or is_known or has_no_order or choices.by_position:
        return found
    other = attempt(sheet, found.arguments, replace(choices, by_position=True))
    # A table still adds up when its last sectors are taken for margins, so none may go missing.
    if is_misspelt and len(other.sectors) <= len(found.sectors):
        return found
    is_large = len(other.sectors) >= MANY_SECTORS
    if other.is_confirmed and (is_large or (found.is_no_table and not found.sectors)):
        other.doubts.append("Row and column labels differ, so sectors were paired by position.")
        return other
    if is_large and other.is_no_table and is_misspelt:
        return other  # mending the labels would not make it a table of flows
    if other.is_confirmed or (other.reading and not sheet.worded[1:].any()):
        advice = "If they are in the same order, pass by_position=True."
        found.error = TableError(f"{found.error} {advice}")
    return found
