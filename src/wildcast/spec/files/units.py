"""Multipliers in headings, titles and cells: 千頭, (thousands), %, ‰ and per 100."""

import functools
import re

from wildcast.spec.files.cells import narrow

_POWERS = {
    **{"十": 1, "百": 2, "千": 3, "万": 4, "十万": 5, "百万": 6, "²": 2, "³": 3, "⁴": 4, "⁶": 6},
    **{"hundred": 2, "thousand": 3, "million": 6, "mille": 3, "mil": 3, "cent": 2},
    **{"ten": 1, "k": 3},
}
_ANIMALS = r"(?:頭|匹|羽|尾|個体)"
_KANJI = "百万|十万|[十百千万]"
_TENS = r"10\^[1-6]|10[²³⁴⁶]|1e[1-6]|1(?:[, ]?0)+(?!\d)"
_ENGLISH = "hundred|thousand|million"
_BRACKETS = re.compile(r"[(\[【〔<〈](.*?)[)\]】〕>〉]", re.S)
_DECLARED = re.compile(r"(?:単位は?|\bunits?\s*[:=])\s*[:=]?\s*([^()\[\]。;]+)")
_PER = re.compile(
    rf"(?:(?<![a-z])per|/)[\s_]*(?P<a>{_TENS}|{_ENGLISH}|mille|mil\b|cent|{_KANJI})"
    rf"(?![\s_]*(?:age|\d))\s*(?P<of>[^()\[\]]*)"
    rf"|(?P<b>{_TENS}|{_KANJI})\s*(?P<by>[^\s()\d]{{0,5}}?)\s*(?:[あ当]た?り|につき|対)"
)
_MULTIPLE = re.compile(
    rf"(?:in\s|[x×*]\s*)?(?P<size>{_KANJI}|{_ENGLISH}|{_TENS}|'?000|k$|ten(?=s))'?s?"
    rf"\s*(?:{_ANIMALS}|(?:of\s)?[a-z]+)?(?:単位)?"
)
# Outside brackets, a word counts only at the end of a heading or after "in".
_TRAILING = re.compile(
    rf"(?P<a>{_KANJI}){_ANIMALS}(?:単位)?$|(?:\bin\s|_in_)(?P<b>{_ENGLISH})s\b"
    rf"|(?<![a-z])(?P<c>{_ENGLISH})s?$|(?<![a-z])[x×]\s*(?P<d>{_TENS})$"
)
# The percentage of an interval, as in "90% lower", is no unit.
LEVEL = re.compile(
    r"(\d+(?:\.\d+)?)\s*%(?=[\s_(]*(?:ci|cri|cl|hpd|hdi|conf|cred|int|low|upp|[lu]c[il]|quant"
    r"|信[用頼]|区間|下|上|点|分位|タイル|\)?$))"
)
_IN_CELL = re.compile(rf"(.*\d)\s*({_KANJI}|‰){_ANIMALS}?")


def _power(size: str) -> int:
    if size in _POWERS or size[-1] in _POWERS:
        return _POWERS.get(size) or _POWERS[size[-1]]
    return int(size[-1]) if size[-1] != "0" else size.count("0")


@functools.lru_cache(maxsize=2**12)
def multiplier(text: str, *, title: bool = False) -> int | None:
    """The power of ten in which a heading or title counts: 3 for 千頭, 0 for 頭, None if unsaid."""
    text = narrow(text[:300]).casefold()
    parts = [*_BRACKETS.findall(text), *_DECLARED.findall(text)]
    pieces = [
        re.sub(r"^(単位は?|units?)\s*[:=]?\s*|です$|\.$", "", piece.strip())
        for part in parts
        for piece in re.split(r"[、・;]|,(?!\d)", part)
    ]
    for piece in pieces:
        first_word = piece if piece.isascii() else piece.split(" ")[0]
        if match := _MULTIPLE.fullmatch(first_word):
            return _power(match["size"])
    match = _TRAILING.search(_BRACKETS.sub("", text).strip())
    if match and not _PER.search(text) and not (title and _is_amount(match)):
        return _power(next(filter(None, match.groups())))
    return (
        0 if any(re.fullmatch(rf"{_ANIMALS}|animals|head|individuals", p) for p in pieces) else None
    )


def _is_amount(match: re.Match[str]) -> bool:
    """In a title, 年間1万頭 is a number of animals and not a unit."""
    return bool(re.search(r"[\d一二三四五六七八九数]\s*$", match.string[: match.start()]))


def may_hold_multiplier(text: str) -> bool:
    """Whether a text has a word that could be a multiplier, though not in a usual form."""
    return bool(re.search(rf"(?<![\d.])({_KANJI}){_ANIMALS}|({_ENGLISH})s", narrow(text), re.I))


@functools.lru_cache(maxsize=2**12)
def divisor(text: str, *, per: bool = True) -> int | None:
    """The power of ten of a rate: -2 for % and per 100, -3 for ‰, and None if unsaid.

    With `per` false, only % and ‰ count: "per 100 trap nights" is then the quantity's own unit.
    """
    text = LEVEL.sub("", narrow(text[:300]).casefold())
    if re.search(r"‰|パーミル|千分率|per[\s_]?mille?\b", text):
        return -3
    if re.search(r"%|per\s?cent|パーセント|百分率|(?<![a-z])pct\b", text):
        return -2
    match = _PER.search(text) if per else None
    return -_power(match["a"] or match["b"]) if match else None


def without_unit(text: str) -> str:
    """A heading without a multiplier that stands outside brackets."""
    return _TRAILING.sub("", _PER.sub("", narrow(text[:300]).casefold()))


def is_unit(text: str) -> bool:
    """Whether a cell holds nothing but a unit."""
    text = narrow(text).casefold().strip()
    return bool(
        re.fullmatch(rf"[(\[]\D*[)\]]|%|‰|{_ANIMALS}|\(?(単位|units?\s*:).*", text)
        or (not without_unit(text.strip("()[]")) and not text[:1].isdigit())
    )


def of_number(text: str) -> tuple[str, int | None]:
    """Split 1.5万頭 into 1.5 and its power of ten."""
    if text.isascii():
        return text, None
    if match := _IN_CELL.fullmatch(text):
        return match[1], -3 if match[2] == "‰" else _POWERS[match[2]]
    return text, 0 if re.search(rf"{_ANIMALS}$", text) else None


def of_area(*headings: str) -> str:
    """km² or ha, where a heading says which."""
    text = narrow(" ".join(headings)).casefold()
    if re.search(r"km\^?[2²]|sq\.? ?km|平方キロ", text):
        return "km²"
    return "ha" if re.search(r"(?<![a-z])ha(?![a-z])|hectare|ヘクタール", text) else ""
