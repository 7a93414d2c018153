"""Judge a fit: did it converge, does it fit, and do the records or the priors set the answer?"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wildcast.fitting import convergence, influence, layout, predictions, retrospective
from wildcast.fitting.convergence import Status, status
from wildcast.fitting.influence import Belief
from wildcast.fitting.posterior import Arrays, Posterior
from wildcast.messages import Message, say, term
from wildcast.spec.fit import Fit, Prior

_FEW_YEARS, _VERY_FEW_YEARS = 8, 5
_LED, _NOTHING_LEARNT = 0.5, 0.9
_LARGE_SHIFT = 0.25
_UNLIKELY = 0.01
_WIDE = 10
_USUAL_RHO = -0.15, 0.20  # for long-lived species: Hurtado-Ferro and others (2015)


@dataclass(frozen=True)
class Check:
    name: str
    value: float | None
    status: Status
    note: Message
    flagged: bool = False
    """Whether its note must stand beside every answer that rests on the fit."""


def run_checks(fit: Fit, jobs: Sequence[Arrays]) -> list[Check]:
    """`jobs` holds the arrays of the fit, and of as many of its refits as have been made."""
    posterior, *refits = (Posterior(*each) for each in zip(fit.jobs, jobs, strict=False))
    return [
        *_of_chains(posterior.arrays),
        *_of_records(fit),
        *_of_priors(posterior),
        *_of_indices(posterior),
        *(_of_refits(posterior, refits) if refits else ()),
    ]


def _of_chains(arrays: Arrays) -> Iterator[Check]:
    for name, value in convergence.measures(arrays).items():
        found = status(value, *convergence.LIMITS[name])
        note = say(f"fit_checks.{name}_{found}", value=value)
        yield Check(name, value, found, note, found == "fail" or (found, name) == ("warn", "rhat"))


def _has_scale(fit: Fit) -> bool:
    """Whether anything but the catch ties the indices to numbers of animals."""
    known_start = any(not prior.estimated for prior in fit.anchor_priors)
    return known_start or any(index.scale for index in fit.indices)


def _of_records(fit: Fit) -> Iterator[Check]:
    closed = (fit.growth, fit.growth_sd) == (Prior.known(1.0), Prior.known(0.0))
    surveyed = [~np.isnan(np.array(index.values, dtype=float)).all(axis=0) for index in fit.indices]
    years = int(np.sum(np.any(surveyed, axis=0)))
    if not fit.indices:
        yield Check("years", 0, "fail", say("fit_checks.no_index"), True)
    elif years < _FEW_YEARS:
        hopeless = years < _VERY_FEW_YEARS and not (closed or _has_scale(fit))
        note = say("fit_checks.few_years", years=years, enough=_FEW_YEARS)
        yield Check("years", years, "fail" if hopeless else "warn", note, True)
    else:
        yield Check("years", years, "pass", say("fit_checks.years", years=years))

    total = float(layout.catches(fit).sum())
    if not total and not _has_scale(fit):
        yield Check("catch", 0, "fail", say("fit_checks.no_catch"), True)
    elif fit.indices and fit.indices == fit.efforts and not _has_scale(fit) and not _depleted(fit):
        yield Check("catch", total, "fail" if closed else "warn", say("fit_checks.rising"), True)
    else:
        yield Check("catch", total, "pass", say("fit_checks.catch", total=total))


def _depleted(fit: Fit) -> bool:
    """Whether the catch per effort has clearly fallen, over sites and methods."""
    slope = spread = noise = 0.0
    freedom = -1
    for index in fit.efforts:
        effort = np.array(index.values, dtype=float)
        rates = np.log(
            (np.array(index.catch, dtype=float) + 0.5) / np.where(effort > 0, effort, np.nan)
        )
        for row in rates:
            if (years := np.flatnonzero(~np.isnan(row))).size > 1:
                time, rate = years - years.mean(), row[years] - row[years].mean()
                slope, spread, noise = (
                    slope + time @ rate,
                    spread + time @ time,
                    noise + rate @ rate,
                )
                freedom += len(years) - 1
    if freedom < 1:
        return False
    return slope < -math.sqrt(max(noise * spread - slope**2, 0.0) / freedom)


def _of_priors(posterior: Posterior) -> Iterator[Check]:
    beliefs = influence.beliefs(posterior)
    located = [belief for belief in beliefs if not belief.of_spread]
    total, growth = np.log(posterior.total[:, -1]), np.log(posterior.shared(layout.GROWTH))

    # A count's scale that is known within a factor of two is a measurement, and no guess.
    guesses = [
        belief
        for belief in located
        if not belief.name.startswith("scale_") or belief.prior.upper > 2 * belief.prior.lower
    ]
    yield _of_scale(posterior.fit, total, guesses)
    low, high = np.exp(np.quantile(total, [0.05, 0.95]))
    wide = bool(high / max(low, 1) > _WIDE)
    note = say(f"fit_checks.interval_{'wide' if wide else 'narrow'}", low=low, high=high)
    yield Check("interval", high / low, "warn" if wide else "pass", note, wide)

    estimates = {"abundance": total}
    if posterior.fit.growth.estimated:
        estimates["growth"] = growth
        share = influence.share_of_precision(growth, guesses)
        led = share > _LED
        note = say(f"fit_checks.growth_from_{'prior' if led else 'records'}", share=share)
        flagged = led and posterior.fit.growth.default
        yield Check("growth_from_prior", share, "warn" if led else "pass", note, flagged)
    for name, draws in estimates.items():
        moved = influence.pull(draws, beliefs)
        strong = bool(abs(moved) > draws.std() / 2)
        note = say(f"fit_checks.power_{name}", change=math.expm1(moved))
        found: Status = "warn" if strong else "pass"
        yield Check(f"power_scaling_{name}", math.expm1(moved), found, note, strong)
        for belief in located:
            change = math.expm1(belief.shift(draws))
            note = say(f"fit_checks.shift_{name}", prior=term(belief.name), change=change)
            found = "warn" if abs(change) > _LARGE_SHIFT else "pass"
            yield Check(f"{name}_sensitivity_to_{belief.name}", change, found, note)
    yield from map(_against_prior, beliefs)


def _of_scale(fit: Fit, total: np.ndarray, guesses: list[Belief]) -> Check:
    share = influence.share_of_precision(total, guesses)
    if share <= _LED:
        return Check(
            "scale_from_prior", share, "pass", say("fit_checks.scale_from_records", share=share)
        )
    own = {belief.name: influence.share_of_precision(total, [belief]) for belief in guesses}
    note = say(
        "fit_checks.scale_from_prior", share=share, prior=term(max(own, key=own.__getitem__))
    )
    found: Status = "fail" if own.get(str(fit.anchor), 0) > _NOTHING_LEARNT else "warn"
    return Check("scale_from_prior", share, found, note, True)


def _against_prior(belief: Belief) -> Check:
    place = belief.place
    tail = 1 - place if belief.prior.form == "half_normal" else min(place, 1 - place)
    key = "within" if tail >= 0.025 else "above" if place > 0.5 else "below"
    note = say(f"fit_checks.prior_{key}", prior=term(belief.name), place=place)
    found: Status = "pass" if key == "within" else "warn"
    return Check(f"prior_{belief.name}", place, found, note, tail < _UNLIKELY)


def _of_indices(posterior: Posterior) -> Iterator[Check]:
    for index in posterior.fit.indices:
        prediction = predictions.predict(posterior, index)
        chance = predictions.misfit(prediction)
        found: Status = "warn" if chance < _UNLIKELY else "pass"
        note = say(f"fit_checks.predictive_{found}", index=index.name)
        yield Check(f"predictive_{index.name}", chance, found, note)
        correlation, chance = predictions.autocorrelation(prediction)
        found = "warn" if chance < _UNLIKELY else "pass"
        note = say(f"fit_checks.residuals_{found}", index=index.name, correlation=correlation)
        yield Check(
            f"residuals_{index.name}",
            correlation,
            found,
            note,
            correlation > 0.5 and found == "warn",
        )


def _of_refits(posterior: Posterior, refits: list[Posterior]) -> Iterator[Check]:
    failed = [
        posterior.fit.last_year - refit.fit.last_year
        for refit in refits
        if any(check.status == "fail" for check in _of_chains(refit.arrays))
    ]
    if failed:
        yield Check("refits", len(failed), "warn", say("fit_checks.refits_failed", years=failed))
    rho = retrospective.mohns_rho(posterior, refits)
    key = "under" if rho < _USUAL_RHO[0] else "over" if rho > _USUAL_RHO[1] else "usual"
    note = say(f"fit_checks.rho_{key}", size=abs(rho), refits=len(refits))
    yield Check("mohns_rho", rho, "pass" if key == "usual" else "warn", note, key != "usual")
    for index in posterior.fit.indices:
        error, tried = retrospective.hindcast(posterior, refits, index)
        name = f"hindcast_{index.name}"
        if math.isnan(error):
            yield Check(name, None, "warn", say("fit_checks.hindcast_untried", index=index.name))
            continue
        key = "better" if error < 1 else "worse"
        note = say(f"fit_checks.hindcast_{key}", index=index.name, tried=tried, error=error)
        yield Check(name, error, "pass" if error < 1 else "warn", note)
