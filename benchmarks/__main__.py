"""Run the benchmarks, or those that are named, and print a Markdown table."""

import platform
import sys
from collections.abc import Callable

from benchmarks import competition, matrix, studies, troop


def _faster(baseline: str, times: tuple[float, float]) -> str:
    theirs, ours = times
    return f"{ours:.3g} s | {baseline}: {theirs:.3g} s | {theirs / ours:.3g}× as fast"


def _grown(baseline: str, small: studies.Cost, large: studies.Cost) -> str:
    ours, theirs = (f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB" for cost in (large, small))
    return f"{ours} | {baseline}: {theirs} | {large.seconds / small.seconds:.1f}× the time"


def _cores() -> str:
    one, two = (studies.troops(12, 2_500_000, cores=cores).seconds for cores in (1, 2))
    return _faster("one core", (one, two))


def _best(measure: Callable[[], studies.Cost]) -> studies.Cost:
    return min(measure() for _ in range(2))


CASES: dict[str, tuple[str, Callable[[], str]]] = {
    "troop": ("Macaque model, one core", lambda: _faster("NumPy", troop.measure())),
    "matrix": ("Whole-animal matrix model", lambda: _faster("matpopmod", matrix.measure())),
    "competition": (
        "1,000 steady states",
        lambda: _faster("`solve_ivp` loop", competition.measure()),
    ),
    "cells": (
        "10,000 deterministic cells",
        lambda: _grown(
            "one cell", _best(lambda: studies.grid(1, 1)), _best(lambda: studies.grid(100, 100))
        ),
    ),
    "cores": ("Monte Carlo study, two cores", _cores),
    "grid": (
        "100,000 deterministic cells",
        lambda: _grown("50,000 cells", studies.grid(500, 100), studies.grid(1000, 100)),
    ),
    "runs": (
        "Ten million runs of one cell",
        lambda: _grown("one million", studies.troops(1, 10**6), studies.troops(1, 10**7)),
    ),
}


def main(names: list[str]) -> None:
    if unknown := set(names) - CASES.keys():
        sys.exit(f"Unknown benchmark {min(unknown)}. Choose from: {', '.join(CASES)}.")
    print(f"{platform.platform()}, Python {platform.python_version()}\n")
    studies.troops(1, 100)  # compiles the kernels, which happens once a machine
    print("| Case | wildcast | Baseline | Ratio |\n|---|---|---|---|")
    for name in names or CASES:
        title, measure = CASES[name]
        print(f"| {title} | {measure()} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
