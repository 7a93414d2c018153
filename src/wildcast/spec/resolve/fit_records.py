"""Read the tables of a fit, and lay their columns on one grid of sites by years."""

from dataclasses import dataclass

import numpy as np

from wildcast.errors import InputError, Problem
from wildcast.messages import Message, Words, say
from wildcast.spec.files.catch_record import Catch, read_catches
from wildcast.spec.files.series import Series, read_series
from wildcast.spec.fit import LONE_SITE, Table
from wildcast.spec.resolve.places import Place
from wildcast.spec.resolve.scope import Scope
from wildcast.spec.schema import fit as written
from wildcast.spec.years import a_year


@dataclass(frozen=True)
class Column:
    """A column as [site, year], with NaN for gaps."""

    values: np.ndarray
    at: Place
    cells: tuple[Series, str, int] | None = None
    """The table that it was read from, its name there, and that table's first year on the grid."""

    @property
    def table(self) -> Table:
        return tuple(tuple(None if np.isnan(x) else x for x in row) for row in self.values.tolist())

    def problem(self, site: int, year: int, what: Message, advice: Words = "") -> Problem:
        """A problem at one cell, or at the key that names the column if it has no such cell."""
        if self.cells is not None:
            series, name, start = self.cells
            if 0 <= year - start < len(series.years):
                return series.problem(name, site, year - start, what, advice)
        return self.at.problem(what, advice)


@dataclass(frozen=True)
class Records:
    sites: tuple[str, ...]
    years: tuple[int, ...]
    occasions: bool
    areas: tuple[float, ...] | None
    catch: Column | None
    indices: dict[str, dict[str, Column]]
    """For each index: "values", and perhaps "se" and "catch"."""

    def when(self, site: int, year: int) -> Message:
        label = a_year(self.years[year])
        if self.occasions:
            label = say("timeline.one_occasion", year=self.years[year])
        if self.sites == (LONE_SITE,):
            return label
        return say("fit.site_year", site=self.sites[site], year=label)


def read_records(given: written.Fit, scope: Scope, at: Place) -> Records:
    headings = {name: _headings(name, index) for name, index in given.indices.items()}
    in_main = [name for name, index in given.indices.items() if index.records is None]
    if given.records is None and (in_main or not (given.catch or given.indices)):
        raise at.error(say("fit.no_records"))

    main, sites = None, None
    if given.records is not None:
        names = list(dict.fromkeys(h for name in in_main for h in headings[name].values()))
        optional = ("area",) if given.catch else ("catch", "area")
        main = read_series(scope.source(given.records, at["records"]), names, optional=optional)
        sites = main.sites or (LONE_SITE,)
    catches: tuple[Catch, ...] = ()
    if given.catch is not None:
        catches = read_catches(scope.source(given.catch, at["catch"]), sites=sites)
        sites = sites or tuple(dict.fromkeys(catch.site or LONE_SITE for catch in catches))
        if len(sites) > 1 and any(catch.site is None for catch in catches):
            raise at["catch"].error(say("fit.no_site_column"))

    tables = dict.fromkeys(in_main, main) if main else {}
    for name, index in given.indices.items():
        if index.records is not None:
            place = at["indices"][name]["records"]
            series = read_series(
                scope.source(index.records, place),
                list(headings[name].values()),
                optional=(),
                sites=None if sites == (LONE_SITE,) else sites,
            )
            sites = sites or series.sites or (LONE_SITE,)
            if max(len(series.sites), 1) != len(sites) or (len(sites) > 1 and not series.sites):
                raise place.error(say("fit.no_site_column"))
            tables[name] = series
    assert sites is not None

    read = [*([main] if main else []), *tables.values()]
    dated = [year for series in read for year in series.years] + [each.year for each in catches]
    years = tuple(range(min(dated), max(dated) + 1))

    def column(series: Series, name: str, place: Place) -> Column:
        values, start = np.full((len(sites), len(years)), np.nan), series.years[0] - years[0]
        values[:, start : start + len(series.years)] = series.values[name]
        return Column(values, place, (series, name, start))

    catch = column(main, "catch", at["records"]) if main and "catch" in main.values else None
    if catches:
        catch = Column(np.full((len(sites), len(years)), np.nan), at["catch"])
        for each in catches:
            site = sites.index(each.site) if len(sites) > 1 else 0
            catch.values[site, each.year - years[0]] = each.number
    indices = {
        name: {
            role: column(tables[name], heading, at["indices"][name])
            for role, heading in headings[name].items()
        }
        for name in given.indices
    }
    areas = _areas(main, sites) if main and "area" in main.values else None
    return Records(tuple(sites), years, any(s.occasions for s in read), areas, catch, indices)


def _headings(name: str, index: written.Index) -> dict[str, str]:
    roles = {"values": name, "se": index.se, "catch": index.catch}
    return {role: heading for role, heading in roles.items() if heading is not None}


def _areas(series: Series, sites: tuple[str, ...]) -> tuple[float, ...]:
    areas = []
    for site, row in enumerate(series.values["area"]):
        given = np.flatnonzero(~np.isnan(row))
        faulty = [year for year in given if row[year] <= 0 or row[year] != row[given[0]]]
        if faulty or not given.size:
            what = say("fit.one_area", site=sites[site])
            raise InputError(series.problem("area", site, int(faulty[0]) if faulty else 0, what))
        areas.append(float(row[given[0]]))
    return tuple(areas)
