"""The kinds of value that recur in every file."""

import re
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    PlainValidator,
    Tag,
    WithJsonSchema,
)

from wildcast.messages import say
from wildcast.spec import expressions
from wildcast.spec.files import cells
from wildcast.spec.schema.section import Invalid, Section
from wildcast.spec.years import YearStyle, style_of

FORMAT_VERSION = 2
TAG_MARK = "\0"

_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


def form(name: str) -> Tag:
    """Label one form of a value. The mark keeps the label out of the keys in messages."""
    return Tag(TAG_MARK + name)


def by_form(choose: Callable[[Any], str]) -> Discriminator:
    """Pick the one form that the user meant, so that only its errors are reported."""
    return Discriminator(lambda value: TAG_MARK + choose(value))


def shape(value: Any) -> str:
    """Whether a value is written as a mapping or not."""
    return "mapping" if isinstance(value, dict) else "plain"


def _whole(value: Any) -> int:
    number = expressions.constant(expressions.canonical(value))
    if number is None or number != int(number):
        raise Invalid(say("schema.whole_number", value=value))
    return value if isinstance(value, int) else int(number)


def _year(value: Any) -> str:
    """2023年度 becomes FY2023. That and 令和5年度 stay names here, as a parameter may have them."""
    text = unicodedata.normalize("NFKC", str(value)).strip()
    if "年" in text and not text.isidentifier() and (year := cells.year(text)) is not None:
        return f"FY{year}" if "年度" in text else repr(float(year))
    return expressions.canonical(value)


def _start_year(value: Any) -> tuple[int, YearStyle]:
    dated = cells.year(value) if isinstance(value, str) else None
    if dated is None and isinstance(value, str) and "年" in value:
        raise Invalid(say("tables.not_a_year", text=value[:60]), say("tables.write_year"))
    year = _whole(value) if dated is None else dated
    if not 0 <= year <= 9999:
        raise Invalid(
            say("schema.at_most", limit=9999) if year > 0 else say("schema.at_least", limit=0)
        )
    return year, style_of(str(value))


def _number_or_year(value: Any) -> float:
    is_dated = isinstance(value, str) and ("年" in value or style_of(value) != "calendar")
    year = cells.year(value) if is_dated else None
    return _number(value if year is None else year)


def _number(value: Any) -> float:
    number = expressions.constant(expressions.canonical(value))
    if number is None:
        raise Invalid(say("schema.number", value=value))
    return number


def _no_percentage(value: Any) -> str:
    if re.fullmatch(r"[\d.\s]+%", unicodedata.normalize("NFKC", str(value))):
        raise Invalid(say("schema.percentage", value=value))
    return expressions.canonical(value)


def _level(value: Any) -> float:
    level = _number(value)
    if not 0 < level < 1:
        raise Invalid(say("schema.level"))
    return level


def _flag(value: Any) -> Any:
    return unicodedata.normalize("NFKC", value) if isinstance(value, str) else value


def _label(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, str) and re.search(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]", value):
        raise Invalid(say("schema.control_characters"))
    return value


def _folder_name(name: str) -> str:
    name = unicodedata.normalize("NFC", name)
    if not re.fullmatch(r"\w([\w ・-]*\w)?", name) or _WINDOWS_DEVICES.fullmatch(name):
        raise Invalid(say("schema.folder_name", name=name))
    if len(name.encode()) > 80:
        raise Invalid(say("schema.long_name"))
    return name


def _identifier(name: str) -> str:
    name = unicodedata.normalize("NFKC", name)
    try:
        readable = expressions.parse(name).names == {name}
    except expressions.ExpressionError:
        readable = False
    if not readable or name.startswith("_") or len(name.encode()) > 80:
        raise Invalid(say("schema.identifier", name=name))
    return name


def _not_newer(version: int) -> int:
    if version > FORMAT_VERSION:
        raise Invalid(say("schema.newer_format", version=version, newest=FORMAT_VERSION))
    return version


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def or_single(item: Any) -> BeforeValidator:
    """Let a single item of a list stand without brackets."""
    return BeforeValidator(_listed, json_schema_input_type=list[item] | item)


def _named(value: Any) -> Any:
    return value if isinstance(value, dict) else {"name": value}


def or_name(item: Any) -> BeforeValidator:
    """Let an item that needs only its name be written as that name."""
    return BeforeValidator(_named, json_schema_input_type=item | str)


def empty_as_mapping(value: Any) -> Any:
    """Read a key with nothing under it as an empty mapping."""
    return {} if value is None else value


_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})

Expression = Annotated[str, PlainValidator(expressions.canonical), _NUMBER_OR_TEXT]
Amount = Annotated[str, PlainValidator(_no_percentage), _NUMBER_OR_TEXT]
"""An expression where a percentage can only be a slip: a count, a cost or a growth factor."""
Number = Annotated[float, PlainValidator(_number), _NUMBER_OR_TEXT]
NumberOrYear = Annotated[float, PlainValidator(_number_or_year), _NUMBER_OR_TEXT]
Year = Annotated[str, PlainValidator(_year), _NUMBER_OR_TEXT]
"""An expression, or a year such as 2028年度, 令和10年度, R10 or FY2028."""
StartYear = Annotated[tuple[int, YearStyle], PlainValidator(_start_year), _NUMBER_OR_TEXT]
Level = Annotated[float, PlainValidator(_level), _NUMBER_OR_TEXT]
Whole = Annotated[int, BeforeValidator(_whole)]
Flag = Annotated[bool, BeforeValidator(_flag)]
Label = Annotated[str, Field(min_length=1, max_length=2000), BeforeValidator(_label)]
FolderName = Annotated[Label, AfterValidator(_folder_name)]
Identifier = Annotated[Label, AfterValidator(_identifier)]
FormatVersion = Annotated[Whole, Field(ge=1), AfterValidator(_not_newer)]
Names = Annotated[list[Label], Field(min_length=1), or_single(str | int)]


class Translated(Section):
    """Text in each language of the report."""

    en: Label | None = None
    """In English."""
    ja: Label | None = None
    """In Japanese."""


Text = Annotated[
    Annotated[Label, form("plain")] | Annotated[Translated, form("mapping")], by_form(shape)
]


class YearRange(Section):
    """Years from one to another, both included."""

    start: Year | None = Field(None, alias="from")
    """The first year. The first possible if left out."""
    to: Year | None = None
    """The last year. No end if left out."""
    step: Annotated[Whole, Field(ge=1)] = 1
    """2 is every other year."""


Years = Annotated[
    Annotated[
        list[Year],
        Field(min_length=1),
        or_single(str | int),
        form("plain"),
    ]
    | Annotated[YearRange, form("mapping")],
    by_form(shape),
]


class TableFile(Section):
    """A table, with how to read it."""

    file: Label
    """A CSV, TSV or xlsx file."""
    sheet: Label | None = None
    """The sheet of a workbook. Needed where it has several."""
    columns: dict[Label, Names] = {}
    """What headings mean, as {our name: your heading}. Several headings may be listed."""


File = Annotated[
    Annotated[Label, form("plain")] | Annotated[TableFile, form("mapping")], by_form(shape)
]
