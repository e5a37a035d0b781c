"""Which line is output: each is tried, and scored by the sums that it completes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from iotext.errors import TableError
from iotext.reading._layout import Layout, Side
from iotext.reading._lines import ASKED, Line, having
from iotext.reading._totals import agree, multiples
from iotext.reading._words import ACCOUNT, DEMAND, IMPORTS, NOT_OUTPUT, TOTAL, names_output

Signs = dict[Line, float]  # 1 for a line that is added, -1 for one that is deducted
MANY_SECTORS = 10  # so many do not add up by chance, and are seldom typed for a class
MOST_INPUTS = 300  # rows of value added and imports; trying thousands would take minutes

# The points that a guess at output can earn.
ADDS_UP = 2.0  # for the rows, and again for the columns
MOSTLY = 1.2  # for a side on which most sectors add up
NAMED = 2.5  # for being called output
HINT = 1.5  # at least, for the only total, or one that is both a row and a column
DEDUCTS = -0.5  # for needing to negate or leave out some final demand


@dataclass(eq=False)
class Guess:
    """One guess at output, and how well the rows and the columns add up to it."""

    layout: Layout
    line: Line | None  # None if the file does not state it
    output: np.ndarray
    demand: list[Line] | None = None  # the columns to add, if they are not to be searched for
    is_given: bool = False  # by the caller, as amounts

    def __post_init__(self) -> None:
        self.is_stated = self.line is not None or self.is_given
        self.is_named = self.line is not None and names_output(self.line.label)
        equal = [line for line in self.layout.margins if agree(self.output, line.amounts)]
        self.twins = [line for line in equal if line is self.line or not line.is_data]
        self.rows, self.signs = self._best(self.layout.columns, self._ways_to_sell())
        self.columns, _ = self._best(self.layout.rows, self._ways_to_buy())
        self.is_sales = bool(self.line) and self.rows == ADDS_UP and min(self.signs.values()) > 0

    def _ways_to_buy(self) -> list[tuple[Signs, float]]:
        """Sets of primary inputs. Other accounts, such as jobs, mostly come after them."""
        inputs = [line for line in self.layout.rows.leaves if line not in self.twins][:MOST_INPUTS]
        if not self.is_stated:  # with output counted as an input and as a use, both sides double
            flows = self.layout.flows
            uses = [line.amounts for line in self.demand or [] if not line.is_data]
            inputs = [x for x in inputs if not any(agree(x.amounts, use) for use in uses)]
            inputs = [x for x in inputs if not (x.is_bare_total and x.amounts.sum() > flows.sum())]
        ways = [dict.fromkeys(inputs[: k + 1], 1.0) for k in range(len(inputs))]
        ways.append(self._solved(self.layout.rows, dict.fromkeys(inputs, 0.0)))
        return [(signs, 1) for signs in ways]

    def _ways_to_sell(self) -> list[tuple[Signs, float]]:
        """Sets of final demand, each with how much closer it must come than the plainest."""
        if self.demand is not None:
            return [(dict.fromkeys(self.demand, 1.0), 1)]
        rows, columns = self.layout.rows, self.layout.columns
        free = [line for line in having("", columns.margins) if line not in self.twins]
        plain = {line: 1.0 for line in free if not line.parts}
        end = min((line.at for line in self.twins if line in columns.margins), default=np.inf)
        before = {line: 1.0 for line in plain if line.at < end or not line.amounts.any()}
        ways = [(plain, 1.5), (before, 1.0), (dict.fromkeys(free, 1.0), 2.0)]
        if plain and np.allclose(columns.total(plain), self.output, rtol=1e-9):
            return ways
        # A row of imports is part of each product's supply, so it is deducted from the sales.
        is_sure = self.line in rows.margins and (self.is_named or self.line.why == ASKED)
        top = self.line.at if self.line and is_sure else np.inf
        imports = [line for line in rows.leaves if line.says(IMPORTS) or line.at > top]
        imports = [line for line in imports if line not in self.twins and not line.says(ACCOUNT)]
        changed = [plain | {line: sign} for line in list(plain)[-20:] for sign in (0.0, -1.0)]
        changed += [dict.fromkeys(list(plain)[:k], 1.0) for k in range(1, len(plain))[-20:]]
        changed.append(plain | dict.fromkeys(having("account", columns.leaves), 1.0))
        changed += [plain | {line: -1.0} for line in imports[:20]]
        changed += [self._solved(columns, x | dict.fromkeys(imports, 0.0)) for x in (plain, before)]
        for signs in changed:
            negates_demand = any(signs[x] < 0 and x.says(DEMAND) for x in signs if x in plain)
            if not negates_demand and all(signs.get(line, 0) <= 0 for line in imports):
                ways.append((signs, 10))
        return ways

    def _solved(self, side: Side, start: Signs) -> Signs:
        """The signs, changed by least squares so that the side comes closest to output."""
        gap, noise = self.output - side.total(start), self.layout.unit * len(start)
        steps = multiples(gap, list(start), noise)
        return dict(zip(start, np.clip([*start.values()] + steps, -1, 1), strict=True))

    def _best(self, side: Side, ways: list[tuple[Signs, float]]) -> tuple[float, Signs]:
        """The points that one side earns, and the lines that earn them."""
        output, floor = self.output, 1e-9 * np.abs(self.output).sum()
        signs, _ = min(ways, key=lambda x: (np.abs(output - side.total(x[0])).sum() + floor) * x[1])
        total, slack = side.total(signs), self.layout.unit * (len(output) + len(side.margins)) / 2
        is_rounded = len(output) > MANY_SECTORS and agree(output, total, slack, 0.02)
        if any(signs.values()) and (is_rounded or agree(output, total)):
            return ADDS_UP, signs
        close = np.count_nonzero(np.abs(output - total) < 1e-3 * output)
        is_mostly = any(signs.values()) and close > max(2, 0.6 * np.count_nonzero(output))
        return (MOSTLY, signs) if is_mostly else (0, ways[0][0])

    @cached_property
    def score(self) -> float:
        rows, columns, line = self.layout.rows, self.layout.columns, self.line
        if line is None:  # the rows add up by construction, which proves nothing
            return 2 * ADDS_UP - 0.1 if self.columns == ADDS_UP else 1
        if self.is_named and self.output.sum() <= 1.001 * self.layout.flows.sum():
            return HINT
        is_altered = any(sign < 1 for x, sign in self.signs.items() if x in columns.margins)
        points = self.rows + self.columns + NAMED * self.is_named + DEDUCTS * is_altered

        side = having("", rows.margins if line in rows.margins else columns.margins)
        if line in rows.margins and not self.rows and points <= ADDS_UP:  # a subtotal of costs?
            is_short = line is not side[-1] and self.output.sum() <= columns.total(self.signs).sum()
            points = 0 if is_short or line.says(NOT_OUTPUT) else points
        is_alone = len(side) == 1 and (TOTAL.fullmatch(line.label) or not line.label)
        is_on_both_sides = len({twin.sheet for twin in self.twins}) == 2
        return max(points, HINT if is_alone or is_on_both_sides else 0)


def guesses_at_output(layout: Layout, demand: list[Line] | None) -> list[Guess]:
    """Every guess, the best first."""
    columns, free = layout.columns, having("", layout.margins)
    large = [line for line in free if line.amounts.sum() > 1.001 * layout.flows.sum()]
    large = [line for line in large if line.parts or not line.is_data]
    lines = [line for line in free if line in large or names_output(line.label)]
    found = [Guess(layout, line, line.amounts, demand) for line in lines[-40:]]
    for uses in [demand] if demand else [having("", columns.leaves), having("", columns.margins)]:
        found.append(Guess(layout, None, columns.total(dict.fromkeys(uses, 1.0)), uses))
    found.sort(key=lambda guess: (-guess.score, -round(guess.output.sum() * bool(guess.line), 6)))
    # Of two statements of the same output, take the one nearer to the sales.
    alike = [x for x in found if x.score == found[0].score and x.line in found[0].twins]
    gaps = {x: np.abs(x.output - columns.total(x.signs)).sum().round(6) for x in alike}
    best = min(alike, key=lambda x: (gaps[x], x.line in columns.margins), default=found[0])
    equals = [x for x in found if x.score == best.score and not agree(x.output, best.output)]
    for rival in equals:
        if best.line and rival.line and best.rows == best.columns == ADDS_UP:
            raise TableError(
                f"Output could be {rival.line.label!r}, or {best.line.label!r} if that does not "
                f"count imports of the same product. If it does, pass output={rival.line.label!r}."
            )
    return sorted(found, key=lambda guess: guess is not best)
