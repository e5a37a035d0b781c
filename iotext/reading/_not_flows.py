"""Refusing a block that is something other than flows: an inverse, coefficients, a use table."""

import numpy as np

from iotext.errors import warn
from iotext.reading._choices import Choices
from iotext.reading._evidence import ADDS_UP, MANY_SECTORS, Guess
from iotext.reading._refusals import Inverse, NoTable, Unsized
from iotext.reading._totals import agree
from iotext.reading._words import NOT_MONEY, SYMMETRIC, USE_TABLE, names_imports_alone

_SCALES = 1, 100, 1000  # coefficients and inverses also come in per cent and per mille


def varies(amounts: np.ndarray) -> bool:
    """Sectors differ in size, unlike the totals of their coefficients."""
    return bool(amounts.std() > 0.01 * amounts.mean())


def require_flows(guesses: list[Guess], title: str, choices: Choices) -> None:
    """Refuse what is not flows. Where an argument overrides that, say that it does."""
    best, refusal = guesses[0], _by_shape(guesses[0])
    has_output = best.is_stated or bool(best.signs)
    if isinstance(refusal, Unsized) and choices.coefficients is not False:
        is_money = best.output.max() > 2 * np.sqrt(len(best.output)) and varies(best.output)
        if choices.output is None and not (has_output and is_money):
            raise Unsized(f"{refusal} The sheet does not give each sector's output.")
        if not choices.coefficients:
            advice = "If they are inputs per unit of output, pass coefficients=True."
            raise NoTable(f"{refusal} {advice}")
    elif refusal and choices.coefficients is not False:
        raise refusal
    elif not has_output:
        raise NoTable(
            "There is neither final demand nor output. Add one, or pass output amounts. If this is "
            "a social accounting matrix, count the industries and pass sectors= that number."
        )
    elif not choices.coefficients:
        refusal = refusal or _by_sizes(best, title) or _as_use_table(guesses, title)
        is_cut_out = choices.sectors is not None and choices.ignores_final_demand
        if refusal and choices.output is None and choices.coefficients is None and not is_cut_out:
            raise refusal
        if refusal:
            warn(f"{refusal} It was read as asked, with this check switched off.")


def _by_shape(best: Guess) -> NoTable | None:
    """Whether the numbers have the look of something worked out from flows."""
    flows = best.layout.flows
    is_active = flows.any(axis=0)
    diagonal, rest = np.diag(flows)[is_active], flows - np.diag(np.diag(flows))
    is_identity = not rest.any() and agree(diagonal, np.ones_like(diagonal))
    is_negative = rest.any() and (rest <= 0).all()  # as I - A is
    if not is_active.any() or (len(flows) > 2 and (is_identity or is_negative)):
        return NoTable("The block holds no sales between sectors, so it is not flows.")

    output = best.output[is_active]
    are_shares = bool(best.columns) and any(np.allclose(output, s, rtol=2e-3) for s in _SCALES)
    is_plausible = best.columns or flows.max() > 5 or (flows.sum(axis=0) < best.output).all()
    if best.is_stated and best.rows == ADDS_UP and is_plausible and not are_shares:
        return None  # the totals vouch for it
    is_large = len(flows) > 5
    for scale in _SCALES if is_large or not best.signs else [1]:
        is_heavy = 0.999 * scale <= diagonal.min() and np.median(diagonal) < 1.5 * scale
        is_light = rest.max() < (2 if is_large else 1) * scale and np.median(rest) < scale / 4
        if is_heavy and is_light:
            return Inverse(
                "The block looks like a Leontief inverse. Use the flows that it came from."
            )
    are_small = np.abs(flows).max() <= 1 and np.median(flows.sum(axis=0)) <= 1
    if are_small or (are_shares and is_active.sum() > 2):
        return Unsized("The block looks like coefficients, not like flows in money.")
    return None


def _by_sizes(best: Guess, title: str) -> NoTable | None:
    """The rows of a table of imports or of supply add up too, but give no sane multipliers."""
    flows, inputs = best.layout.flows, best.layout.rows.whole.amounts
    if len(flows) > 2 and np.trace(flows) > 0.8 * best.output.sum():
        return NoTable("Nearly all output lies on the diagonal, so this is a make or supply table.")
    if not best.rows and not best.columns and flows.sum() < 0.01 * best.output.sum():
        return NoTable("The block is tiny beside output, so it is in per cent or another unit.")
    short = np.count_nonzero(inputs > 1.05 * best.output)
    if not best.columns and names_imports_alone(f"{title} {best.layout.rows.whole.sheet.name}"):
        tolerated = 0.0
    elif not best.columns and len(flows) >= MANY_SECTORS and (inputs > 2 * best.output).any():
        tolerated = max(1, len(flows) / 100)  # subsidies explain a small excess, but not this
    else:
        tolerated = max(1, len(flows) / 5)
    if short <= tolerated:
        return None
    return NoTable(
        f"{short} of the {len(flows)} sectors buy more than their total sales. This may be a "
        "table of imports alone, or a supply or use table: use the table of domestic flows."
    )


def _as_use_table(guesses: list[Guess], title: str) -> NoTable | None:
    """In a use table the rows add up to products' output, and the columns to industries'."""
    best, stated = guesses[0], [guess for guess in guesses if guess.line]
    if SYMMETRIC.search(title) or any(x.rows == x.columns == ADDS_UP for x in stated):
        return None
    sold = [x for x in stated if x.is_sales]
    made = [x for x in stated if x.columns == ADDS_UP]
    sides_differ = bool(best.rows) and not best.columns and any(x.is_named for x in made)
    if sold and not best.rows and (made or best.is_named):
        sides_differ = not any(_merely_lacks_cells(sold[0].output, x.output) for x in made)
    if not (sides_differ or _agree_only_in_sum(best) or USE_TABLE.search(title)):
        return None
    return NoTable(
        "This looks like a use table, with products in rows and industries in columns, whose "
        "rows do not add up to what its columns do. It needs iotext.make_use. If it is meant to "
        "be symmetric, look for a mistyped cell."
    )


def _agree_only_in_sum(best: Guess) -> bool:
    """Whether inputs and sales have the same grand total, but differ for many sectors."""
    rows, output = best.layout.rows, best.output
    money = [row.amounts for row in rows.leaves if not (best.columns or row.says(NOT_MONEY))]
    for gaps in np.cumsum([rows.whole.amounts - output, *money], axis=0)[1:]:
        are_many = np.count_nonzero(np.abs(gaps) > 0.01 * output) > max(2, len(gaps) / 3)
        if are_many and abs(gaps.sum()) < min(np.abs(gaps).sum() / 50, output.sum() / 2000):
            return bool(np.abs(gaps).sum() > 0.01 * output.sum())
    return False


def _merely_lacks_cells(sales: np.ndarray, inputs: np.ndarray) -> bool:
    """Then the gaps are small and mostly of one sign, whereas a use table's cancel out."""
    gaps = inputs - sales
    return bool(np.abs(gaps).sum() < min(0.02 * sales.sum(), 10 * abs(gaps.sum())))
