"""What to call the sectors and the margins, where a file has codes, names and several spellings."""

from collections import Counter
from collections.abc import Hashable
from itertools import takewhile

from iotext._internal.labels import listed
from iotext.errors import TableError, warn
from iotext.reading._block import Block, Guides
from iotext.reading._lines import Line, Pairs
from iotext.reading._words import are_names, filled_forward, is_numbering, key

Names = tuple[list[Hashable], list[str], list[str]]


def sector_labels(block: Block, sectors: Pairs, style: str) -> Names:
    """The sectors' labels in the style asked for, then their codes and names if there are any."""
    stub, header = block.match.stub, block.match.header
    down = {g: [x[row.at] for row, _ in sectors] for g, x in block.stubs.items()}
    across = {g: [x[column.at] for _, column in sectors] for g, x in block.headers.items()}
    regions = [""] * len(sectors)
    if stub.regions is not None:
        whole = filled_forward(block.stubs[stub.regions])
        regions = [whole[row.at] for row, _ in sectors]
        sizes = Counter(regions)
        is_uneven = len(sizes) > len(set(down[max(down)])) and len(set(sizes.values())) > 1
        if is_uneven or not all(down[stub.line]):
            return _divided_sectors(down, regions, style)
        del down[stub.regions]
    matched = [down[stub.line], across[header.line]][:: -1 if stub.is_shortened else 1]
    options = [*matched, *reversed(down.values()), *reversed(across.values())]
    options = [x for x in options if all(x) and len(set(zip(regions, x, strict=True))) == len(x)]
    if not options and any(matched[0] + matched[1]):
        raise TableError(f"The sectors' labels repeat: {listed(matched[0])}. Give each its own.")
    options = options or [[str(k + 1) for k in range(len(sectors))]]
    coded = [labels for labels in options if not are_names(labels)]
    names = _tidiest(next(filter(are_names, options), []), options)
    codes = _tidiest(min(coded, key=is_numbering, default=[]), options)
    if not {"names": True, "codes": codes, "both": codes and names}[style]:
        warn(f"Each sector has one label, so asking for {style} has no effect.")
    labels = (codes or names) if style == "codes" else (names or codes)
    if style == "both" and codes and names:
        labels = [f"{code} {name}" for code, name in zip(codes, names, strict=True)]
    return list(zip(regions, labels, strict=True) if any(regions) else labels), codes, names


def _divided_sectors(down: Guides, outer: list[str], style: str) -> Names:
    """The outer labels are no regions, but sectors that a second level of labels divides."""
    *others, inner = down.values()
    words = next(filter(are_names, map(filled_forward, others)), outer)
    codes = [f"{a}, {b}".rstrip(", ") for a, b in zip(outer, inner, strict=True)]
    names = [f"{a}, {b}".rstrip(", ") for a, b in zip(words, inner, strict=True)]
    return list(codes if style == "codes" or len(set(names)) < len(names) else names), codes, names


def _tidiest(labels: list[str], options: list[list[str]]) -> list[str]:
    """Each label as its row or its column spells it, whichever is more like the other labels."""

    def case(label: str) -> int:
        return 0 if label.isupper() else 1 if label.islower() else 2

    spellings = [
        [x[k] for x in options if key(x[k]) == key(label)] for k, label in enumerate(labels)
    ]
    usual = Counter(case(label) for forms in spellings for label in set(forms))
    return [
        max(forms, key=lambda x: (usual[case(x)], case(x), x.isdecimal() and len(x)))
        for forms in spellings
    ]


def tell_apart(lines: list[Line], block: Block, regions: int | None) -> None:
    """Make the labels of some margins distinct, with their regions, headings or places."""
    uses, taken = Counter(line.label for line in lines), {"output", ""}
    for line in lines:
        is_row = line.sheet is block.sheet
        guides = block.stubs if is_row else block.headers
        has_region = False
        if not is_row and regions is not None:
            guides, has_region = {regions: guides[regions]}, bool(guides[regions][line.at])
        if uses[line.label] > 1 or has_region:
            above = [filled_forward(labels)[line.at] for labels in guides.values()]
            above = list(takewhile(line.label.__ne__, above)) if is_row else above
            line.label = ", ".join([*[x for x in above if x and x != line.label][-1:], line.label])
        if line.label in taken:
            line.label = f"{line.label} ({line.place})".strip()
        taken.add(line.label)
