"""Read a record of past catches, and give them by year and by the study's sites and stages."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from wildcast.errors import nearest, suggest
from wildcast.messages import Message, Words, say
from wildcast.spec.files.catch_layout import SYNONYMS, Entry, read_entries
from wildcast.spec.files.catch_stages import Rows, StageNames
from wildcast.spec.files.catch_totals import REST, Parts, without_totals
from wildcast.spec.files.cells import Cell
from wildcast.spec.files.records import Records, find_records
from wildcast.spec.files.site_names import check_names
from wildcast.spec.files.source import Source
from wildcast.spec.files.table import Table, listed, read_table
from wildcast.spec.files.vocabulary import CLASSES, UNKNOWN, Label
from wildcast.spec.years import a_year, year_spans


@dataclass(frozen=True)
class Catch:
    """Animals taken in a year. `stages` are rows of the model, and `stage` is their name.

    The site or the stages are None where the record does not tell them.
    """

    year: int
    stage: str | None
    site: str | None
    number: float
    place: Words
    stages: tuple[int, ...] | None = None


@dataclass(frozen=True)
class _Share:
    """A number on its way from the table's labels to the model's."""

    year: int
    site: str | None
    rows: Rows | None
    number: float
    cell: Cell
    is_vague: bool = False
    """Its sex or stage is not known, so it is to be shared out within `rows`."""


def read_catches(
    source: Source,
    *,
    sites: Sequence[str] | None = None,
    stages: Mapping[str, Iterable[int]] | None = None,
    required_sites: Sequence[str] = (),
) -> tuple[Catch, ...]:
    """Read catches in order of year, site and stage. Totals are checked, and not counted twice.

    `sites` are the study's, or None to keep the table's own. `stages` gives the rows of each
    name of a stage or a group. What the study does not tell apart is summed.
    """
    names = [*(sites or ()), *(stages or ())]
    records = find_records(
        read_table(source), SYNONYMS, expected="year, site, catch", names=names, years_across=True
    )
    catches = catches_in(records, sites=sites, stages=stages, required_sites=required_sites)
    records.describe(*summary(catches))
    return catches


def catches_in(
    records: Records,
    *,
    sites: Sequence[str] | None,
    stages: Mapping[str, Iterable[int]] | None = None,
    required_sites: Sequence[str] = (),
    skip: Collection[int] = (),
    gaps: bool = False,
) -> tuple[Catch, ...]:
    """The catches among a table's columns. With `gaps`, an empty cell gives NaN."""
    table, model = records.table, StageNames(stages or {})
    entries = read_entries(records, sites or (), model.named, skip)
    parts = without_totals(table, entries, {*(sites or ()), *model.named})
    if not gaps:
        parts.entries = _without_gaps(table, parts.entries)
    if not parts.entries:
        raise table.refusal(say("tables.no_catches"))
    _check_labels(table, parts, model, sites or ())
    is_summed = _check_sites(table, parts.entries, sites, required_sites)
    if not gaps:
        _note_missing(table, parts.entries, () if is_summed else sites or ())
    _note_missing_labels(table, parts)
    _note_fractions(table, parts.entries)
    shares = _shared_among_stages(table, _shares(table, parts.entries, model), model)
    if is_summed:
        shares = [replace(share, site=None) for share in shares]
    return _catches(table, _shared_among_sites(table, shares), model, sites or ())


def summary(catches: Sequence[Catch]) -> list[Message]:
    """The years, sites, stages and totals of some catches, for a reading."""
    by_year: dict[int, float] = defaultdict(float)
    for catch in catches:
        by_year[catch.year] += catch.number
    sites = list(dict.fromkeys(catch.site for catch in catches if catch.site))
    stages = list(dict.fromkeys(catch.stage for catch in catches if catch.stage))
    totals = [
        say("tables.year_total", year=a_year(year), total=_rounded(total))
        for year, total in by_year.items()
        if not math.isnan(total)
    ]
    return [
        say("tables.years", years=year_spans(by_year)),
        *([say("tables.sites", count=len(sites), names=listed(sites))] if sites else []),
        *([say("tables.stages", names=listed(stages))] if stages else []),
        say("tables.totals", totals=totals),
    ]


def _rounded(number: float) -> str:
    return f"{number:,.1f}".removesuffix(".0")


def _site(entry: Entry) -> str | None:
    return next((label.name for label in entry.labels if label.kind == "site"), None)


def _without_gaps(table: Table, entries: list[Entry]) -> list[Entry]:
    """Refuse empty cells, but for whole years at the end that are not filled in yet."""
    last = max((entry.year for entry in entries if not math.isnan(entry.number)), default=math.inf)
    for entry in entries:
        if math.isnan(entry.number) and (entry.year <= last or entry.cell.text):
            table.number(entry.cell)
    table.check()
    if later := [entry.year for entry in entries if entry.year > last]:
        table.note(say("tables.empty_years", years=year_spans(later)))
    return [entry for entry in entries if entry.year <= last]


def _check_labels(table: Table, parts: Parts, model: StageNames, sites: Sequence[str]) -> None:
    """Refuse a label that may be a misspelt name, or no catch at all. Say what was summed."""
    cells: dict[Label, Cell] = {}
    for entry in parts.entries:
        for label in sorted(entry.labels):
            if label.name not in (UNKNOWN, REST.name):
                cells.setdefault(label, entry.cell)
    matched = [label for label in cells if label.kind != "site" and model.rows(label) is not None]
    is_ours = {"sex": any(label.kind == "sex" for label in matched)}
    is_ours["age"] = any(label.kind != "sex" for label in matched)
    stages = [name for name in model.named if name[:1] != "_" and not name.isdigit()]
    names = [name for name in (*stages, *sites) if name != "all"]
    has_methods = any(label.kind == "method" for label in cells)
    summed: list[Words] = []
    methods = []
    for label, cell in cells.items():
        if label in matched or label.kind == "site":
            continue
        if label.kind == "other" and has_methods and label in parts.confirmed and not matched:
            summed.append(label.name)
        elif is_ours.get(label.kind) or label.kind == "other":
            advice = suggest(
                label.name, names, say("tables.unknown_label_advice", names=names[:30])
            )
            if not names or len(model.everyone) < 2 > len(sites):
                advice = say("tables.name_catches")
            table.report(cell, say("tables.unknown_label", name=label.name), advice)
        elif label.kind != "method":
            summed.append(_shown(label))
        elif label not in parts.confirmed:
            methods.append(label.name)
    table.check()
    if summed and model.named:
        table.note(say("tables.summed_stages", names=listed(summed)))
    has_rest = any(Label("method", REST.name) in entry.labels for entry in parts.entries)
    if len(methods) > 1 and not has_rest:
        table.note(say("tables.summed_methods", names=listed(methods)))


def _shown(label: Label) -> Words:
    is_ours = label.name in ("male", "female", "young", "subadult", "adult")
    return say(f"tables.class_{label.name}") if is_ours else label.name


def _check_sites(
    table: Table, entries: list[Entry], sites: Sequence[str] | None, required: Sequence[str]
) -> bool:
    """Check the table's sites against the study's, and tell whether they are to be summed."""
    found: dict[str, Cell] = {}
    for entry in entries:
        if (site := _site(entry)) not in (None, UNKNOWN):
            found.setdefault(str(site), entry.cell)
    for cell in (cell for row in reversed(table.rows) for cell in row if cell.label in found):
        found[cell.label] = cell  # where the name itself stands
    if sites is None or not found:
        return False
    if set(sites) <= {"all"} or (len(sites) == 1 and nearest(sites[0], found) is None):
        if len(found) > 1:
            table.note(say("tables.summed_sites", count=len(found), names=listed(found)))
        return True
    check_names(table, found, sites, required)
    return False


def _note_missing(table: Table, entries: list[Entry], sites: Sequence[str]) -> None:
    """Name the years, sites and site-years for which no catch is taken for want of a row."""
    years = {entry.year for entry in entries}
    if missing := set(range(min(years), max(years))) - years:
        table.note(say("tables.missing_years", years=year_spans(missing)))
    by_site: dict[str, set[int]] = defaultdict(set)
    for entry in entries:
        if (site := _site(entry)) not in (None, UNKNOWN):
            by_site[str(site)].add(entry.year)
    if by_site and (absent := [site for site in sites if site not in by_site]):
        table.note(say("tables.missing_sites", names=listed(absent)))
    gaps = [
        say("tables.site_years", site=site, years=year_spans(years - own))
        for site, own in by_site.items()
        if years - own
    ]
    if gaps:
        table.note(say("tables.missing_site_years", gaps=listed(gaps)))


def _note_missing_labels(table: Table, parts: Parts) -> None:
    """Name the sexes, stages and methods that have no row in some year, unless totals agree."""
    years: dict[Label, set[int]] = defaultdict(set)
    for entry in parts.entries:
        for label in sorted(entry.labels - parts.confirmed):
            if label.kind != "site" and label.name not in (UNKNOWN, REST.name):
                years[label].add(entry.year)
    every = set[int]().union(*years.values())
    gaps = [
        say("tables.site_years", site=_shown(label), years=year_spans(every - own))
        for label, own in years.items()
        if every - own
    ]
    if gaps:
        table.note(say("tables.missing_site_years", gaps=listed(gaps)))


def _note_fractions(table: Table, entries: list[Entry]) -> None:
    """Parts of animals often mean a unit, such as thousands, that the table does not state."""
    if odd := next((e for e in entries if e.number % 1 > 0 and not e.rounding), None):
        table.note(say("tables.fractions", text=odd.cell.text, place=table.place(odd.cell)))


def _shares(table: Table, entries: list[Entry], model: StageNames) -> list[_Share]:
    """Each entry with the model's rows. The rest of a total goes to the stages not given."""
    labels = {label for entry in entries for label in entry.labels if label.kind != "site"}
    matched = {label for label in labels if model.rows(label) is not None}
    kinds: set[str] = {label.kind for label in matched}
    kinds |= {*CLASSES, "other"} - {"sex"} if kinds - {"sex"} else set()
    kinds |= {"sex"} if any(map(model.tells_sex, matched)) else set()
    rows = {each: model.both(each) for each in {entry.labels & matched for entry in entries}}
    given = {each for each in rows.values() if each is not None}
    others = model.everyone.difference(*given)
    is_shared = len(given) > 1 and (not others or any(map(model.tells_sex, matched)))
    shares = []
    for entry in entries:
        own = rows[entry.labels & matched]
        is_vague = own is None or any(k in kinds and n == UNKNOWN for k, n in entry.labels)
        if REST in entry.labels and given:
            own, is_vague = (own, True) if is_shared or own else (others, False)
            if not is_vague and others:
                table.note(say("tables.rest_to_others", name=model.name(others)))
        shares.append(_Share(entry.year, _site(entry), own, entry.number, entry.cell, is_vague))
    return shares


def _shared_among_stages(table: Table, shares: list[_Share], model: StageNames) -> list[_Share]:
    """Share out animals of unknown sex or stage as the known ones of their year and site are."""
    known: dict[tuple[int, str | None], list[_Share]] = defaultdict(list)
    result = [share for share in shares if not share.is_vague]
    for share in result:
        known[share.year, share.site].append(share)
    shared = 0.0
    for share in (share for share in shares if share.is_vague):
        within = model.everyone if share.rows is None else share.rows
        among = [each for each in known[share.year, share.site] if (each.rows or within) <= within]
        whole = math.fsum(each.number for each in among)
        if whole > 0:
            shared += share.number
            result += [replace(e, number=share.number * e.number / whole) for e in among]
        elif share.number != 0 or not among:
            result.append(share)
    if shared:
        table.note(say("tables.shared_out", number=_rounded(shared)))
    if left := math.fsum(share.number for share in result if share.rows == frozenset()):
        table.note(say("tables.other_sex", number=_rounded(left)))
    return [share for share in result if share.rows != frozenset()]


def _shared_among_sites(table: Table, shares: list[_Share]) -> list[_Share]:
    """Share out animals of an unknown site as the others of their year are."""
    result = [share for share in shares if share.site != UNKNOWN]
    known, lost = tuple(result), [s for s in shares if s.site == UNKNOWN and s.number > 0]
    for share in lost:
        among = [each for each in known if each.year == share.year]
        whole = math.fsum(each.number for each in among)
        if not whole > 0:
            raise table.refusal(say("tables.no_known_site", year=a_year(share.year)))
        result += [
            replace(share, site=each.site, number=share.number * each.number / whole)
            for each in among
        ]
    if lost:
        number = _rounded(math.fsum(share.number for share in lost))
        table.note(say("tables.shared_among_sites", number=number))
    return result


def _catches(
    table: Table, shares: list[_Share], model: StageNames, sites: Sequence[str]
) -> tuple[Catch, ...]:
    groups: dict[tuple[int, str | None, Rows | None], list[_Share]] = defaultdict(list)
    for share in shares:
        groups[share.year, share.site, share.rows].append(share)
    names = {rows: model.name(rows) for rows in {share.rows for share in shares} if rows}
    catches = [
        Catch(
            year,
            names[rows] if rows else None,
            site,
            # Rounded, so that the layout of a table cannot change a cell's identity.
            round(math.fsum(share.number for share in group), 6),
            table.place(group[0].cell),
            tuple(sorted(rows)) if rows else None,
        )
        for (year, site, rows), group in groups.items()
    ]
    order = {site: i for i, site in enumerate(dict.fromkeys([*sites, *(s.site for s in shares)]))}
    return tuple(sorted(catches, key=lambda each: (each.year, order[each.site], each.stages or ())))
