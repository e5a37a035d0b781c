"""When two labels are the same, and the few words that help where arithmetic cannot decide."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from iotext.imports import EXPORTS, IMPORTS


def any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


TOTAL = any_of(
    r"tota+l|gesamt|zusammen|\bsum(me|m?a)?\b|ensemble|razem|celkem|итого|всего|^ttl\b",
    r"(?<![家가기])[計计계]",  # but not in the words for household and machine
)
OUTPUT = any_of(
    r"output|produ[ck]+[tcz]i[oó]n|productie|produção|\bp\.?1\b|^x$|^(total|gross) inputs?$",
    r"produzione|produkc[ej]|生産額|总 ?产 ?出|总 ?投 ?入|총산출|выпуск",
)
NOT_OUTPUT = any_of(
    r"tax|subsid|impôt|impuest|abgabe|steuer|belasting|\bper\b|%|intermedia|\bfinal|multipl",
    r"vorleistung",
)
DEMAND = any_of(
    r"final|demand|house|haushalt|ménage|hogar|huishoud|consum(?!.*(fixed|capital))|konsum|govern",
    r"invest|formation|inventor|stocks|nachfrage|visitor|touris|staat",
    EXPORTS.pattern,
    r"^(p\.?[356].*|f|y|fd|hh|gov|exp|gfcf|npish)$",
)
ACCOUNT = any_of(
    r"value.added|wertschöpfung|valeur ajoutée|valor añadido|wage|salar|compensation|surplus",
    r"\bprofits\b|(household|labou?r|mixed) income",
    r"employ(ment|ees)|\bjobs\b|erwerbstätig|\bempleo\b|emission|^(g?va|fte)$",
    r"^(b\.?[12][a-z]\w*|d\.?(1|11|21\w*|29\w*))$",
)
NOT_MONEY = any_of(r"employment|\bjobs\b|\bfte\b|erwerbstätig|\bempleo\b|emission")
MEMO = any_of(r"of.which|darunter|\bdont\b|waarvan|\bmemo\b|%|\bshare\b|^year$")
USE_TABLE = any_of(
    r"(use|supply|make) (table|matrix)|combined use|use of commodities|(tabla|cuadro) de utiliza",
    r"usos de bens|gebruikstabel|verwendungstabelle|tableau des emplois|product by industry",
)
SYMMETRIC = any_of(r"s[iy]mm?[eé]tri|\b(product|industry|commodity)[ -](by|x)[ -]\1")
DOMESTIC = any_of(r"domest|inl[aä]nd|inhemsk|na[tc]ional|binnenl|total|[ie][nx]clud|allocat")
SUPPLY = any_of(
    r"suppl|aufkommen|oferta|ressources|risorse|aanbod|tillgång|供給|공급|resources|ресурс"
)
CLOSED = any_of(  # what a social accounting matrix has among its sectors
    r"^(households?|labou?r|capital|land|(un)?skilled labou?r|factors?|enterprises|firms)$"
)
YEAR = re.compile(r"(?<!\d)(?:19[5-9]|20[0-5])\d(?!\d)")
MARGIN = any_of(r"^(sub|grand |gross )?(total\b.*|totaal|insgesamt|summe|sum|output|imports?)$")

_FOOTNOTE = re.compile(
    r"(?<=\S)\s*(?:[*†‡¹²³⁴⁵⁶⁷⁸⁹]+[⁾)]?|\([a-z1-9]\)|\[(?:[Nn]ote )?\w\w?\])$"
    r"|(?<=[^\W\d])\s?\d\)$|\s[a-z]\)$"
)
_AMOUNT = re.compile(r"[1-9][0-9]*|(0|[1-9][0-9]*)\.[0-9]*[1-9]")
_BRACKETED = re.compile(r"\(.*\(|\([^)]{2,}\)$")  # "Mining (division 5)" has no mark "5)"
_PREFIX = re.compile(r"[^\W\d_]+(?:[_.: -]+(?=\w)|(?=\d))")
_HEADING = re.compile(r".+[|:>]\s*(?=\w)")  # two header rows made into one
_CODE_AND_NAME = re.compile(r"(\S+?)[\s_:|]+(?:[-–]\s)?(.+)")
_WORDY = re.compile(
    r"^(?!\w*_\w*\d)(?![A-Z]+_).*(?:[^\W\d_]{4}|[A-Z][a-z]{2}|[^\0-\u024f] ?[^\0-\u024f])"
)
_NAME_AND_CODE = re.compile(r"(.+?)\s*[(\[]([^()]+)[)\]]")


def names_output(label: str) -> bool:
    return bool(OUTPUT.search(label)) and not NOT_OUTPUT.search(label)


@lru_cache(maxsize=50_000)
def is_margin(label: str) -> bool:
    return bool(MARGIN.match(label))


def names_imports_alone(title: str) -> bool:
    return bool(IMPORTS.search(title)) and not DOMESTIC.search(title)


def is_data(label: str) -> bool:
    """Whether a label names a kind of final demand or an account, and does not say total."""
    return any(x.search(label) for x in (DEMAND, ACCOUNT, IMPORTS)) and not TOTAL.search(label)


@lru_cache(maxsize=50_000)
def key(label: str) -> str:
    """What is left of a label without case, spacing, punctuation and leading zeros.

    >>> key(" Food & Drink") == key("FOOD and drink"), key("01") == key("1.0"), key("1.1")
    (True, True, '1.1')
    """
    if _AMOUNT.fullmatch(label):  # most of what is asked about, and its own key
        return label
    label = unicodedata.normalize("NFKC", label).casefold().replace("&", "and")
    label = re.sub(r"^0+(?=\d)|(?<=\d)\.0$", "", label.strip())
    return re.sub(r"(?<!\d)\.|\.(?!\d)|[^\w.]|_", "", re.sub(r"(?<=\d)\W+(?=\d)", ".", label))


def without_footnotes(labels: Sequence[str]) -> list[str]:
    """Labels less their footnote marks, except where the mark is all that tells two apart."""
    bare = {label: _without_footnote(label) for label in set(labels)}
    marks = [label[-3:] for label in bare if bare[label] != label and label[-3:-2] == "("]
    if len(set(marks)) == len(marks) > max(2, min(8, len(bare) / 3)):
        return list(labels)  # "(1)", "(2)", "(3)" number the lines
    uses = Counter(bare.values())
    return [bare[label] if uses[bare[label]] == 1 else label for label in labels]


@lru_cache(maxsize=50_000)
def _without_footnote(label: str) -> str:
    return label if _BRACKETED.search(label) else _FOOTNOTE.sub("", label)


@lru_cache(maxsize=50_000)
def halves(label: str) -> tuple[str, str]:
    """The code and the name in `01 Farming` or `Farming (01)`; else the label twice."""
    if match := _NAME_AND_CODE.fullmatch(label):
        return match[2], match[1]
    match = _CODE_AND_NAME.fullmatch(label)
    return (match[1], match[2]) if match else (label, label)


def filled_forward(labels: Sequence[str]) -> list[str]:
    """Labels with each blank taking the one before it, as the cells of a merged heading do."""
    return list(accumulate(labels, lambda last, label: label or last, initial=""))[1:]


def are_swapped(rows: Sequence[str], columns: Sequence[str]) -> bool:
    """A table that lies on its side adds up just as well, so only its words can betray it."""
    rows = [label for label in rows if "ntermedi" not in label]  # "intermediate consumption"
    right, wrong = (
        sum(bool(DEMAND.search(x)) for x in across) + sum(bool(ACCOUNT.search(x)) for x in down)
        for across, down in ((columns, rows), (rows, columns))
    )
    return wrong > 2 * right and any(map(DEMAND.search, rows))


@lru_cache(maxsize=200)
def spellings(labels: tuple[str, ...]) -> list[list[str]]:
    """The keys of some labels: whole, without a prefix that many share, and as codes or names."""
    forms = [labels]
    worded = sum(label.lower() != label.upper() for label in labels)
    if (
        worded > 3 or sum(label[-1:].isdigit() for label in labels) <= 20 or not worded
    ):  # no amounts
        for pattern in _PREFIX, _HEADING:
            prefixes = Counter(match[0] for label in labels if (match := pattern.match(label)))
            for prefix, count in prefixes.most_common(2):
                if count > 1 and not TOTAL.match(prefix):
                    forms.append(tuple(label.removeprefix(prefix) for label in labels))
        forms += zip(*map(halves, labels), strict=True)
    return [list(map(key, form)) for form in dict.fromkeys(forms)]


def are_names(labels: Sequence[str]) -> bool:
    """Whether labels are words, as against codes."""
    return 2 * sum(map(_is_wordy, labels)) > len(labels)


@lru_cache(maxsize=50_000)
def _is_wordy(label: str) -> bool:
    return bool(_WORDY.match(label))


def is_numbering(labels: Sequence[str]) -> bool:
    """Whether labels just count the lines: 1, 2, 3 and so on."""
    keys = [key(label) for label in labels]
    if len(keys) < 2 or not all(k.isdecimal() and len(k) < 6 for k in keys):
        return False
    return int(keys[0]) <= 3 and [int(k) - int(keys[0]) for k in keys] == list(range(len(keys)))
