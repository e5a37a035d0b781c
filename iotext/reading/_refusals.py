"""Why a reading fails. The kind of failure decides what else is worth trying."""

from iotext.errors import TableError


class NoTable(TableError):
    """These cells hold something other than a table of flows, so others may be meant."""


class Inverse(NoTable):
    """A Leontief inverse, which can confirm flows that lie elsewhere."""


class Unsized(NoTable):
    """Coefficients, whose output may lie elsewhere."""


class Repeated(TableError):
    """The sectors come twice, perhaps because another table follows."""


class Unmatched(TableError):
    """A sector has a row but no column of the same label, or the reverse."""
