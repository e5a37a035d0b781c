"""Taking imports out of a table's flows.

Many offices record what each sector buys without saying where it was made, and deduct imports
only at the end of each row. Multipliers from such *total* flows count foreign suppliers as local.
"""

import re
from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd

from iotext._internal import doubts
from iotext._internal.labels import PRODUCT_IMPORTS, listed, per_unit, require_known
from iotext.errors import TableError, warn
from iotext.table import Table

__all__ = ["import_columns", "import_shares", "take_out"]

Columns = str | Sequence[Hashable] | None

IMPORTS = re.compile(
    r"\bimport|^imp(o|\b|_)|_imports?|einfuhr|\binvoer|dovoz|uvoz|импорт|^p\.?7(?![0-9a-z])"
    r"|tuonti|ithalat|nhập khẩu|[輸移流]入|[进進] ?口|수입",
    re.IGNORECASE,
)
EXPORTS = re.compile(
    r"export|esport|^exp?o?(\b|_)|ausfuhr|uitvoer|vienti|eksport|v[ýy]voz|izvoz|экспорт"
    r"|ihracat|xuất khẩu|^p\.?6|^f040|[輸移流]出|出 ?口|수출",
    re.IGNORECASE,
)
# Final uses that can be negative without being imports.
_OTHER_NEGATIVES = re.compile(
    r"inventor|stock|invnt|^inv$|^p\.?5|vorr|voorr|existenc|estoque|lager|在庫|存货|non.?res"
    r"|discrep|error|remainder|rounding|margin|subsid|^final demand$",
    re.IGNORECASE,
)


def import_columns(table: Table) -> list[Hashable]:
    """The columns of final demand that deduct imports, along with any duties on them.

    Such a column is negative nearly throughout. One of them must be called imports, or be large.

    Args:
        table: The table to look in.
    """
    labels, demand = table.final_demand.columns, table.final_demand.to_numpy()
    deducted = -demand.clip(max=0).sum(axis=0)
    is_negative = demand.clip(min=0).sum(axis=0) < 0.1 * deducted
    columns = [x for x in labels[is_negative] if not _OTHER_NEGATIVES.search(str(x))]
    share = pd.Series(deducted, labels) / table.output.sum()
    is_shown = any(share[x] > (0.002 if IMPORTS.search(str(x)) else 0.02) for x in columns)
    return columns if is_shown else []


def import_shares(table: Table, imports: Columns = None, exports: Columns = None) -> pd.Series:
    """The share of each product's use at home that is imported.

    Args:
        table: A table of total flows.
        imports: The columns of final demand that deduct imports. By default, `import_columns`.
        exports: The columns of exports, which are no use at home. By default, those called so.
    """
    imports, exports = _columns(table, imports, exports)
    demand = table.final_demand
    imported = -demand[imports].sum(axis=1)
    used = table.flows.sum(axis=1) + demand.drop(columns=imports + exports).sum(axis=1)
    return per_unit(imported, used.to_numpy()).clip(0, 1).rename("import share")


def take_out(table: Table, imports: Columns = None, exports: Columns = None) -> Table:
    """The table of domestic flows, if every buyer at home imports the same share of a product.

    That is an assumption: use the office's own domestic table if it has one. Exports are taken
    to be made at home, except where more is imported than is used.

    Args:
        table: A table of total flows.
        imports: The columns of final demand that deduct imports. By default, `import_columns`.
        exports: The columns of exports. By default, those called so.

    Returns:
        A table with the same output, in which flows and final demand are for local products. It
        gains the accounts `imports` (bought by each sector) and `competing imports` (of its own
        product).

    >>> table = Table([[40]], {"households": [60], "exports": [25], "imports": [-25]})
    >>> take_out(table).flows
          0
    0  30.0
    """
    imports, exports = _columns(table, imports, exports)
    local = 1 - import_shares(table, imports, exports)
    flows = table.flows.mul(local, axis=0)
    demand = table.final_demand.drop(columns=imports)
    at_home = demand.columns.drop(exports)
    demand[at_home] = demand[at_home].mul(local, axis=0)

    # What no use at home can absorb was imported in order to be exported again.
    imported = -table.final_demand[imports].sum(axis=1)
    removed = (table.flows - flows).sum(axis=1) + (table.final_demand - demand)[at_home].sum(axis=1)
    passing = imported - removed
    if passing.abs().max() > 1e-9 * table.output.sum():
        demand["re-exports"] = -passing
        warn(
            f"Imports of {listed(passing.abs().nlargest(1).index)} do not fit its use at home. The "
            f"rest, {passing.sum():,.6g} for all products, is deducted in the column 're-exports'."
        )
    if not exports:
        warn(
            "No column is called exports, so all final demand was taken to be at home. If one "
            "holds exports, name it in iotext.imports.take_out."
        )

    accounts = table.accounts.T
    accounts["imports"] = accounts.get("imports", 0) + (table.flows - flows).sum()
    accounts[PRODUCT_IMPORTS] = imported
    # The rows were checked when the table was made, and any gap in them is carried over.
    gap = table.output - flows.sum(axis=1) - demand.sum(axis=1)
    if gap.abs().max() > 1e-12 * table.output.sum():
        demand["rounding"] = demand.get("rounding", 0) + gap
    with doubts.held_back():  # they would only repeat those of the table that was given
        domestic = Table(flows, demand, table.output, accounts.T)
    return domestic.with_doubts(doubt for doubt in table.doubts if "domestic=True" not in doubt)


def as_asked(table: Table, domestic: bool, exports: Sequence[Hashable] = ()) -> Table:
    """For the reader: take imports out if asked, and otherwise warn where a table shows them."""
    if domestic:
        return take_out(table, exports=list(exports) or None)
    excess = (table.flows.sum(axis=1) - table.output).clip(lower=0)
    if columns := import_columns(table):
        warn(
            f"The flows include imports, which are deducted only in {listed(columns, 3)}, so "
            "multipliers will count foreign suppliers as local and overstate every impact. Use "
            "a domestic table, or pass domestic=True to take them out."
        )
    elif excess.sum() > 0.02 * np.abs(table.flows.to_numpy()).sum():
        warn(
            f"Sectors buy more of {listed([excess.idxmax()])} than is made, so the flows seem to "
            "include imports, which would overstate every impact. Use a domestic table."
        )
    return table


def kind_of_flows(table: Table) -> str:
    """For the reader: what a table shows of its imports, in a few words."""
    if import_columns(table):
        return "total flows (imports inside)"
    is_apart = any(IMPORTS.search(str(label)) for label in table.accounts.index)
    return "domestic flows" if is_apart else "flows (no imports shown)"


def _columns(
    table: Table, imports: Columns, exports: Columns
) -> tuple[list[Hashable], list[Hashable]]:
    names = table.final_demand.columns
    if imports is None:
        imports = import_columns(table)
    if exports is None:
        exports = [name for name in names if EXPORTS.search(str(name))]
    deducted: list[Hashable] = [imports] if isinstance(imports, str) else list(imports)
    sold: list[Hashable] = [exports] if isinstance(exports, str) else list(exports)
    require_known(deducted + sold, names, "final demand column")
    if table.final_demand[deducted].to_numpy().sum() >= 0:
        raise TableError(
            "No column of final demand deducts imports, so there are none to take out. "
            "The flows may be domestic already."
        )
    return deducted, [name for name in sold if name not in deducted]
