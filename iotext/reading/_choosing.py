"""Choosing among the candidates by their evidence, and listing them where it does not decide."""

from iotext import imports
from iotext._internal.labels import listed
from iotext.errors import TableError
from iotext.reading._report import Candidate
from iotext.reading._words import SYMMETRIC, YEAR


def choose(found: list[Candidate]) -> Candidate:
    """The one table, if the evidence leaves no other. What is no table of flows is no rival."""
    tables = [x for x in found if not x.is_no_table]
    # A table without a row that the caller named cannot be the one that was meant.
    tables = [x for x in tables if not str(x.error).startswith("Unknown")] or tables
    tables = _without_weak_rivals(tables)
    if not any(x.reading for x in tables):
        nearest = sorted(tables or found, key=lambda x: -len(x.sectors))[:3]
        raise TableError("\n".join(map(_fault, nearest)))
    if len(tables) == 1:
        return tables[0]
    places = dict.fromkeys(place for x in tables for place in list(x.arguments.values())[:1])
    where = f", in {listed(places, 12)}" if len(places) > 1 else ""
    example = _worth_offering(tables)[0].pasted
    raise TableError(
        f"There are several tables{where}. Choose one, as in {example}:{offers(tables)}"
    )


def offers(found: list[Candidate]) -> str:
    """A line for each table worth offering, in arguments that can be pasted."""
    return "".join(f"\n  {x.pasted}: {describe(x)}" for x in _worth_offering(found))


def describe(found: Candidate) -> str:
    if not found.reading:
        return str(found.error)
    table, block = found.reading.table, found.reading.decisions.index[0]
    years = YEAR.findall(f"{found.arguments.get('group')} {found.sheet.name} {found.title}")
    facts = [imports.kind_of_flows(table), *years[:1], f"{len(table.sectors)} sectors"]
    facts += [f"at {block}", repr(found.title[:70])] if found.title else [f"at {block}"]
    return f"{', '.join(facts)}; {', '.join(found.evidence) or 'nothing confirms it'}"


def _worth_offering(found: list[Candidate]) -> list[Candidate]:
    """The readings that are as well confirmed as any, those with imports in their flows last."""
    bar = min(2, max(len(x.evidence) for x in found))
    best = [x for x in found if len(x.evidence) >= bar or SYMMETRIC.search(x.title)]
    is_total = {x: bool(imports.import_columns(x.reading.table)) for x in best if x.reading}
    return sorted(is_total, key=lambda x: is_total[x])


def _without_weak_rivals(tables: list[Candidate]) -> list[Candidate]:
    """Beside one confirmed table, pass over the unconfirmed, unless they may be its equals."""
    confirmed = [x for x in tables if x.is_confirmed]
    if len(confirmed) != 1:
        return tables
    (best,) = confirmed

    def is_weak(rival: Candidate) -> bool:
        if rival is best or SYMMETRIC.search(rival.title):
            return False
        # A faulty table of the same sectors may well be the year that was meant.
        return bool(rival.reading) or rival.sectors not in ([], best.sectors)

    if weak := [x for x in tables if is_weak(x)]:
        passed = listed(", ".join(x.arguments.values()) for x in weak)
        best.doubts.append(f"Passed over, as less sure to be tables of flows: {passed}.")
    return [x for x in tables if x not in weak]


def _fault(found: Candidate) -> str:
    place = list(found.arguments.values())
    if found.sheet.is_pivoted:
        place.append("the list, pivoted")
    return f"In {listed(place)}: {found.error}" if place else str(found.error)
