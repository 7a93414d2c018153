"""How every case is timed."""

import time
from collections.abc import Callable


def best_of(repeats: int, *programs: Callable[[], object]) -> tuple[float, ...]:
    """Each program's least wall time. They take turns, so that a busy spell slows them alike."""
    times: list[list[float]] = [[] for _ in programs]
    for _ in range(repeats):
        for its_times, program in zip(times, programs, strict=True):
            start = time.perf_counter()
            program()
            its_times.append(time.perf_counter() - start)
    return tuple(map(min, times))
