"""Giving each line around the block its role: final demand, account, output or dropped."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import pandas as pd

from iotext._internal.labels import by_sector, listed
from iotext.errors import warn
from iotext.reading._choices import Choices, as_list
from iotext.reading._evidence import ADDS_UP, Guess, guesses_at_output
from iotext.reading._layout import Layout
from iotext.reading._lines import ASKED, Line, having, named
from iotext.reading._totals import agree
from iotext.reading._words import ACCOUNT, DEMAND


def open_guesses(layout: Layout, choices: Choices, sectors: pd.Index) -> list[Guess]:
    """The guesses at output that the caller leaves open, the best first."""
    columns, demand = layout.columns.margins, []
    for label in as_list(choices.final_demand):
        demand += _meant(label, columns, "final demand")
    for line in demand:
        line.decide("final demand", ASKED)
    for label in as_list(choices.accounts):
        for line in _meant(label, layout.margins, "account"):
            line.decide("account", ASKED)
    for line in columns:
        if line.says(ACCOUNT) and not line.says(DEMAND) and not choices.names(line):
            line.decide("account", "by its label")
    if isinstance(choices.output, str):
        line = _meant(choices.output, layout.margins, "output")[-1]
        line.decide("output", ASKED)
        return [Guess(layout, line, line.amounts, demand or None)]
    if choices.output is not None:
        amounts = by_sector(choices.output, sectors, "output").to_numpy()
        return [Guess(layout, None, amounts, demand or None, is_given=True)]
    guesses = guesses_at_output(layout, demand or None)
    if choices.coefficients:  # such a block adds up to nothing, so only a label can show output
        guesses.sort(key=lambda guess: (not guess.is_named, guess.is_stated))
    return guesses


def _meant(label: Hashable, lines: list[Line], kind: str) -> list[Line]:
    """An exact label comes before a near one, and rows before columns."""
    found = [line for line in lines if line.label == label] or named(label, lines, kind)
    return [line for line in found if line.sheet is found[0].sheet]


def settle(guesses: list[Guess]) -> Guess:
    """The best guess. Where the file splits one grand total in two ways, the rows decide."""
    total = guesses[0].output.sum()
    alike = [x for x in guesses if np.isclose(x.output.sum(), total, rtol=0.005)]
    sold = [x for x in alike if x.is_sales and guesses[0].rows < ADDS_UP]
    best = sold[0] if sold else guesses[0]
    for rival in alike:
        if best.line and rival.line and rival.is_named and rival.line not in best.twins:
            rival.line.decide("dropped", "disagrees with the totals of the rows")
            warn(
                f"{rival.line} and {best.line} have about the same sum but differ by sector, so "
                "this may be a use table. The second is output."
            )
    return best


def assign(best: Guess, choices: Choices) -> None:
    """Give every line that still lacks one its role."""
    rows, columns = best.layout.rows, best.layout.columns
    supply = columns.total({line: 1 for line, sign in best.signs.items() if sign > 0})
    if best.line:
        best.line.decide("output", "fits best")
    for line, sign in best.signs.items():
        if sign < 0:
            line.amounts = 0.0 - line.amounts  # and no -0.0
            line.decide("final demand", "made negative, which balances the rows")
        elif sign > 0 and line.role == "account":  # wanted as one, and needed by the rows too
            columns.margins.insert(columns.margins.index(line), replace(line, role="final demand"))
        elif sign > 0:
            line.decide("final demand")
    for line in best.twins:
        line.decide("dropped", "states output again")
    for line in having("", rows.margins):
        is_supply = best.columns and agree(supply, line.amounts)
        if choices.accounts is not None:
            line.decide("dropped", "not asked for")
        elif not line.label or rows.whole in line.parts or is_supply:
            line.decide("dropped", _as_a_total(line) or ("" if line.label else "has no label"))
        else:  # accounts are never added together, so a total such as value added can stay
            line.decide("account", line.why or _as_a_total(line))
    for line in having("", columns.margins):
        why = "not asked for" if choices.final_demand else "the rows add up to output without it"
        line.decide("dropped", _as_a_total(line) or why)


def _as_a_total(line: Line) -> str:
    if line in line.parts:
        return "follows from the others"
    whole = [part.label for part in line.parts if part.terms > 1]
    names = [part.label for part in line.parts if part.terms == 1]
    others = [listed(names) if len(names) < 3 else f"{len(names)} others"] if names else []
    return f"the sum of {' and '.join(whole + others)}" if line.parts else ""
