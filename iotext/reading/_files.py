"""A file to sheets of cells, whatever its format, within the size limit."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import IO, Any

import numpy as np

from iotext._internal.labels import listed, unknown
from iotext.errors import TableError, warn
from iotext.reading import _spreadsheets, _text
from iotext.reading._choices import Choices, as_list
from iotext.reading._sheet import Sheet, column_number, letters

MAX_CELLS = 30_000_000
MAX_BYTES = 1_000_000_000
_PACKERS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
    b"\xfd7zXZ": lzma.open,
}


class Blame:
    """Within this block, errors and the doubts added to its list get the file's name."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.name, self.doubts = Path(path).name, list[str]()
        if Path(path).is_file() and not Path(path).stat().st_size:
            raise TableError(f"{self.name} is empty, so it has no amounts. Save or get it again.")

    def __enter__(self) -> list[str]:
        return self.doubts

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, TableError):
            raise TableError(f"{self.name}: {error}") from None
        self.doubts[:] = [f"{self.name}: {doubt}" for doubt in self.doubts if not error]
        for doubt in self.doubts:
            warn(doubt)


def sheets(
    path: str | PathLike[str], choices: Choices, doubts: list[str], only: str | int | None = None
) -> list[Sheet]:
    """Every sheet, or only one. The content decides the format, not the file's name."""
    file = Path(path).expanduser()
    _require_size(file.stat().st_size)
    data, marks = file.read_bytes(), as_list(choices.zeros)
    with _damage():
        data = _unpack(data)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        with _damage():
            book = _spreadsheets.worksheets(data)
            names = chosen(list(book), only)
            found = [Sheet(_grid(book[x]()), marks, x, f"sheet {x!r}") for x in names]
        has_text = choices.decimal and any(
            type(x) is str for s in found for x in s.cells[s.numeric]
        )
        for name in ["separator", "encoding"] + ["decimal"] * (not has_text):
            if getattr(choices, name):
                doubts.append(f"The {name} given has no effect on this workbook. Leave it out.")
    else:
        chosen([None], only)
        found = [_text_sheet(data, marks, choices.encoding, choices.separator)]
    if unmet := set(marks).difference(*(sheet.zeros for sheet in found)):
        doubts.append(f"No cell holds {listed(unmet)}, so counting it as zero has no effect.")
    return found


def chosen(names: list[Any], wanted: str | int | None) -> list[Any]:
    """The name that `wanted` stands for, or all of them. The sheet of a text file has none."""
    if wanted is None or wanted in names:
        return [name for name in names if wanted in (None, name)]
    alike = [x for x in names if str(x).strip().casefold() == str(wanted).strip().casefold()]
    if isinstance(wanted, int) and 0 <= wanted < len(names):
        if alike and alike != [names[wanted]]:
            raise TableError(f"Sheet {wanted} is both a position and a name. Give a name as text.")
        return [names[wanted]]
    if names == [None]:
        raise TableError(f"The file is text, so it has no sheet {wanted!r}. Leave sheet out.")
    if not alike:
        raise unknown(wanted, names, "sheet")
    return alike[:1]


def _text_sheet(
    data: bytes, zeros: list[str], encoding: str | None, separator: str | None
) -> Sheet:
    text, encoding = _text.decode(data, encoding)
    if separator is None:
        text, separator = _text.find_separator(text)
    _require_size(cells=text.count(separator) + max(text.count("\n"), text.count("\r")))
    rows = _text.split(text, separator)
    sheet = Sheet(_grid(rows), zeros, None, f"{encoding}, split at {separator!r}")
    sheet.separator, sheet.ends = separator, [len(row) for row in rows] or [0]
    return sheet


def _require_size(size: int = 0, cells: float = 0, reach: str = "") -> None:
    if size > MAX_BYTES or cells > MAX_CELLS:
        amount = f"{MAX_BYTES:,} bytes" if size > MAX_BYTES else f"{MAX_CELLS:,} cells"
        raise TableError(
            f"The file has over {amount}{reach and f', as far as {reach}'}. The limit is "
            f"{MAX_CELLS:,} cells a sheet and {MAX_BYTES:,} bytes unpacked. Delete what is not "
            "the table, or load it with pandas and pass the parts to Table."
        )


@contextmanager
def _damage() -> Iterator[None]:
    try:
        yield
    except (TableError, MemoryError):
        raise
    except Exception as error:  # each unpacker and parser has errors of its own
        _require_size(cells=np.inf if "limit exceeded" in str(error) else 0)
        raise TableError(
            f"The file is damaged, locked, an archive of several files or no table ({error}). "
            "Open it in a spreadsheet and save it as xlsx or CSV."
        ) from None


def _unpack(data: bytes) -> bytes:
    for mark, opener in _PACKERS.items():
        if data.startswith(mark):
            _measure(opener(io.BytesIO(data)), is_xml=False)
            return opener(io.BytesIO(data)).read()
    if data.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        members = [member for member in archive.infolist() if not member.is_dir()]
        _require_size(sum(member.file_size for member in members))
        for member in members:
            _measure(archive.open(member), is_xml=len(members) > 1)
        if len(members) == 1 and not (inner := archive.read(members[0])).startswith(b"PK\x03"):
            return inner
    return data


def _measure(stream: IO[bytes], is_xml: bool) -> None:
    """Skim packed content, keeping none of it, so that too much fails before it is parsed."""
    size, cells, width = 0, 0.0, 0
    while chunk := stream.read(1 << 20):
        if is_xml:
            cells += chunk.count(b"</c>")
        else:  # at least this many, since a number may hold a comma or two of its own
            cells += (len(chunk) - len(chunk.translate(None, b",;\t|\n"))) / 3
        _require_size(size := size + len(chunk), cells)
        # The parser fills in a whole rectangle, so one far cell can cost gigabytes.
        if is_xml and (far := re.findall(rb'<c r="([A-Z]+)(\d{4,})"[^>/]*>', chunk)):
            width = max(width, *(column_number(name.decode()) for name in dict(far)))
            height = int(far[-1][1])
            _require_size(cells=height * (width + 1), reach=f"{letters(width)}{height}")


def _plain(cell: Any) -> float | str:
    return float(cell) if type(cell) in (float, int) else str(cell)


def _grid(rows: Iterable[Sequence[Any]]) -> np.ndarray:
    """Rows of any length as a rectangle of floats and text, as large as its filled cells."""
    kept, width = {}, 1
    for i, row in enumerate(rows):
        end = len(row)
        while end and row[end - 1] == "":
            end -= 1
        if end:
            kept[i], width = row[:end], max(width, end)
            _require_size(cells=(i + 1) * width, reach=f"{letters(width - 1)}{i + 1}")
    cells = np.full((max(kept, default=0) + 1, width), "", dtype=object)
    for i, row in kept.items():
        cells[i, : len(row)] = (
            row if set(map(type, row)) <= {float, str} else list(map(_plain, row))
        )
    return cells
