"""Open a user's file, and decode it whichever way it was saved."""

import codecs
import contextlib
import difflib
import os
import re
import stat
import unicodedata
from pathlib import Path

from wildcast.errors import InputError, Problem, reason
from wildcast.messages import Message, Words, say

MAX_BYTES = 20_000_000
_SAVE_AS_UTF8 = say("files.save_as_utf8")
# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_NON_ASCII = re.compile(r"[^\x00-\x7f]+")
# Chinese and Korean files also decode as EUC-JP, but give neither kana nor this field's words.
_JAPANESE = re.compile(r"[ぁ-ヶ]|年[度齢]|[成幼]獣|捕獲|生存|個体|以上|\d歳")
_WESTERN = re.compile(r"[À-ÿ\xa0°±²³µ·§©®£€–—‘’“”…«»½]{1,2}")


def shown(path: Path) -> str:
    """A path as messages give it: relative to the working directory, if it lies under it."""
    with contextlib.suppress(ValueError, OSError):
        return Path(os.path.normpath(path.absolute())).relative_to(Path.cwd()).as_posix()
    return str(path)


def refusal(path: Path, place: Words, cause: Words, fix: Words = "") -> InputError:
    """The error for one fault in a file."""
    return InputError(Problem(shown(path), place, cause, fix))


def at_line(line: int) -> Message:
    return say("files.line", line=line)


def read_bytes(path: Path, *, limit: int = MAX_BYTES) -> bytes:
    """The content of an ordinary file of at most `limit` bytes."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise refusal(path, "", say("files.folder") if path.is_dir() else say("files.device"))
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise refusal(path, "", say("files.no_file"), _nearest_file(path)) from None
    except (OSError, ValueError) as error:
        cause = say("files.unreadable", reason=reason(error))
        raise refusal(path, "", cause, say("files.unreadable_advice")) from None
    if len(content) > limit:
        cause = say("files.too_large", size=limit / 1e6)
        raise refusal(path, "", cause, say("files.right_file"))
    return content


def read_text(path: Path, *, limit: int = MAX_BYTES) -> str:
    """The text of a file, composed (NFC) and with `\\n` line ends."""
    return decode(read_bytes(path, limit=limit), path)


def decode(content: bytes, path: Path) -> str:
    """Decode the content of a file. `path` is for messages."""
    encoding = _unicode_encoding(content) or _legacy_encoding(content, path)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = say("files.mixed_encoding", encoding=encoding.upper())
        raise refusal(path, at_line(line), cause, _SAVE_AS_UTF8) from None
    # Old Windows programs end a file with Ctrl-Z.
    text = re.sub(r"\r+\n|\r", "\n", text.replace("\ufeff", "").rstrip("\x1a\x00"))
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        cause = say("files.control", code=f"{ord(control[0]):04X}")
        raise refusal(path, at_line(line), cause, say("files.control_advice"))
    return unicodedata.normalize("NFC", text)


def _nearest_file(path: Path) -> Message:
    with contextlib.suppress(OSError):
        names = {entry.name.casefold(): entry.name for entry in sorted(path.parent.iterdir())}
        for nearest in difflib.get_close_matches(path.name.casefold(), names, n=1):
            return say("errors.did_you_mean", name=names[nearest])
    return say("files.check_name")


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if content.rstrip(b"\x00").count(0) >= max(content.count(b"\n"), 1):
        # In UTF-16 every digit, comma and line end has a zero as its high byte.
        return "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    if b"\x1b$B" in content:
        return "iso2022_jp"
    with contextlib.suppress(UnicodeDecodeError):
        content.decode("utf-8")
        return "utf-8"
    return None


def _legacy_encoding(content: bytes, path: Path) -> str:
    """The one code page in which the file reads as ordinary Japanese or Western text."""
    texts = {}
    for encoding in ("cp932", "euc_jp", "cp1252"):
        with contextlib.suppress(UnicodeDecodeError):
            texts[encoding] = content.decode(encoding)[:100_000]
    oddness = {encoding: _oddness(text, encoding) for encoding, text in texts.items()}
    best = min(oddness.values(), default=1.0)
    likely = [encoding for encoding, odd in oddness.items() if odd < best + 0.2]
    lenient = content.decode("utf-8", "replace")
    if best < 0.5 and len(likely) == 1:
        damaged_utf8 = likely == ["cp1252"] and re.search(r"[^\x00-\x7f\ufffd]", lenient)
        foreign = likely == ["euc_jp"] and not _JAPANESE.search(texts["euc_jp"])
        if not damaged_utf8 and not foreign:
            return likely[0]
    line = lenient.count("\n", 0, lenient.find("\ufffd")) + 1
    cause = say("files.unknown_encoding")
    raise refusal(path, at_line(line), cause, _SAVE_AS_UTF8)


def _oddness(text: str, encoding: str) -> float:
    """The share of non-ASCII characters that a writer in this code page would hardly use."""
    odd = total = 0.0
    for run in _NON_ASCII.finditer(text):
        word = run.group()
        total += len(word)
        if encoding == "cp1252":
            odd += 0 if _WESTERN.fullmatch(word) else len(word)
        elif len(word) == 1 and re.search("[a-z]", text[max(run.start() - 1, 0) : run.end() + 1]):
            odd += 1  # An accent or a curly quote, taken for a kanji inside a Latin word.
        else:
            odd += sum(map(_japanese_oddness, word))
    return odd / max(total, 1)


def _japanese_oddness(character: str) -> float:
    if "ｦ" <= character <= "ﾟ":
        return 0.4  # Half-width kana are in use, but EUC-JP read as CP932 gives little else.
    code = character.encode("cp932", "ignore")
    # Symbols, kana and the common kanji (JIS level 1) end at 0x9872.
    return 0.0 if len(code) == 2 and code <= b"\x98\x72" else 1.0
