"""What the rest of a workbook adds: an inverse that agrees, or each sector's output."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from iotext.reading import _words
from iotext.reading._attempt import attempt
from iotext.reading._choices import Choices, as_list
from iotext.reading._matching import spellings
from iotext.reading._not_flows import varies
from iotext.reading._refusals import Inverse
from iotext.reading._report import Candidate
from iotext.reading._sheet import ALL, Sheet
from iotext.reading._totals import agree
from iotext.reading._words import TOTAL, names_imports_alone, names_output


def confirm_by_inverse(found: Candidate, others: list[Candidate]) -> None:
    """Add to the evidence if the workbook has an inverse L for which L (I - A) = I."""
    for other in others:
        if (
            found.reading
            and isinstance(other.error, Inverse)
            and other.block.shape == found.block.shape
        ):
            scale = 10 ** np.floor(np.log10(np.median(np.diag(other.block)) * 1.01))  # 100, if in %
            L, A = other.block / scale, found.reading.table.coefficients.to_numpy()
            if np.allclose(L - L @ A, np.eye(len(A)), atol=0.002):
                found.evidence.append(f"the inverse at {other.pasted.replace('=', ' ')} agrees")
                found.weakness = ""
                return


def with_output_from(sheets: list[Sheet], found: Candidate, choices: Choices) -> Candidate:
    """Coefficients as flows, if the sheets have just one line that can be their output."""
    grids = [grid for sheet in sheets for grid in (sheet, sheet.turned)]
    labels = {line: label for grid in grids for line, label in _totals_by_sector(grid, found)}
    totals = {line: line.values(".")[0] for line in labels}
    # Output times each column's sum is its intermediate inputs, which the file may also state.
    shares = found.block.sum(axis=0)
    fits = [x for x in totals if any(agree(other, shares * totals[x]) for other in totals.values())]
    fits = fits or [x for x in totals if names_output(labels[x]) and varies(totals[x])]
    is_one = bool(fits) and all(agree(totals[fits[0]], totals[x]) for x in fits)
    if not is_one or names_imports_alone(found.title):
        return found
    line, accounts = fits[0], as_list(choices.accounts)
    sized = replace(choices, coefficients=True, output=totals[line], accounts=accounts)
    other = attempt(found.sheet, found.arguments, sized)
    other.doubts.append(
        f"The block holds coefficients. Output was taken from {labels[line]!r}, at "
        f"{line.name}!{line.area}."
    )
    return other if other.reading else found


def _totals_by_sector(sheet: Sheet, found: Candidate) -> Iterator[tuple[Sheet, str]]:
    """The rows called total or output, under a header with nearly all the sectors in order."""
    for header in spellings(sheet):
        for keys in _words.spellings(tuple(map(str, found.sectors))):
            start = header.keys.index(keys[0]) if keys[0] in header.keys else sheet.width
            if sum(a == b for a, b in zip(keys, header.keys[start:], strict=False)) < 0.9 * len(
                keys
            ):
                continue
            below = sheet.part(ALL, slice(start, start + len(keys)))
            for i in np.flatnonzero(below.numeric.sum(axis=1) > 0.8 * len(keys)):
                label = " ".join(sheet.cells[i, :start][~sheet.numeric[i, :start]]).strip()
                if below.width == len(keys) and (TOTAL.search(label) or names_output(label)):
                    yield below.part(slice(i, i + 1)), label
            return
