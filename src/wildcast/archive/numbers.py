"""Compare the numbers of two NetCDF files, in blocks, so that kept runs need not fit in memory."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from wildcast.errors import WildcastError, reason
from wildcast.messages import Message, say
from wildcast.store.netcdf import check_version

# Processors differ in the last digits, which numerical derivatives and integration magnify.
RELATIVE = 1e-6
ABSOLUTE = 1e-9
_BLOCK_VALUES = 2**22


@dataclass
class Comparison:
    count: int = 0
    """The values that were compared."""
    exact: bool = True
    differences: list[tuple[str, Message]] = field(default_factory=list)
    """Each variable that differs, and how."""
    missing: list[str] = field(default_factory=list)
    """Those of them that the second file lacks."""
    added: list[str] = field(default_factory=list)
    """The variables that only the second file has. They are no difference."""
    redrawn: bool = False
    """Whether the random numbers changed, so that it was judged within Monte Carlo error."""
    uncompared: list[str] = field(default_factory=list)
    """The variables that then differ, and whose Monte Carlo error is not known."""


def agree(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Where two arrays hold the same number, but for rounding. Undefined equals undefined."""
    return np.isclose(a, b, rtol=RELATIVE, atol=ABSOLUTE, equal_nan=True)


def open_file(path: Path) -> Any:
    try:
        file = netCDF4.Dataset(path)
    except OSError as error:
        raise WildcastError(say("archive.not_netcdf", path=path, reason=reason(error))) from None
    try:
        check_version(getattr(file, "format_version", None), path)
    except WildcastError:
        file.close()
        raise
    file.set_auto_mask(False)
    return file


def compare(first: Path, second: Path) -> Comparison:
    """Look for each variable of the first file in the second. A later release may add others."""
    found = Comparison()
    with open_file(first) as one, open_file(second) as other:
        a, b = _variables(one), _variables(other)
        found.added = [name for name in b if name not in a]
        for name, variable in a.items():
            if name not in b:
                found.missing.append(name)
                how: Message | None = say("archive.no_variable")
            elif _shape(variable) != _shape(b[name]):
                how = say("archive.reshaped", now=_shape(b[name]), was=_shape(variable))
            else:
                how = _compare_values(variable, b[name], found)
            if how:
                found.differences.append((name, how))
    return found


def _variables(group: Any) -> dict[str, Any]:
    """Every variable by its path, such as `posterior/growth`."""
    found = dict(group.variables)
    for name, inner in group.groups.items():
        found |= {f"{name}/{key}": each for key, each in _variables(inner).items()}
    return found


def _shape(variable: Any) -> str:
    sizes = zip(variable.dimensions, variable.shape, strict=True)
    return f"({', '.join(f'{name}: {size}' for name, size in sizes)})"


def _compare_values(first: Any, second: Any, found: Comparison) -> Message | None:
    differing, example = 0, dict[str, Any]()
    for block in _blocks(first.shape):
        a, b = np.atleast_1d(first[block]), np.atleast_1d(second[block])
        numeric = a.dtype.kind in "fiu" and b.dtype.kind in "fiu"
        unequal = ~agree(a, b) if numeric else a.astype(str) != b.astype(str)
        found.count += a.size
        found.exact &= bool(np.array_equal(a, b, equal_nan=numeric))
        if unequal.any():
            differing += int(unequal.sum())
            example = example or {"was": a[unequal][0], "now": b[unequal][0]}
    if not differing:
        return None
    return say("archive.values_differ", count=differing, of=math.prod(first.shape), **example)


def _blocks(shape: tuple[int, ...]) -> Iterator[tuple[Any, ...]]:
    """Slices along the longest axis."""
    if math.prod(shape) <= _BLOCK_VALUES:
        yield (...,)
        return
    axis = int(np.argmax(shape))
    step = max(1, _BLOCK_VALUES * shape[axis] // math.prod(shape))
    for start in range(0, shape[axis], step):
        yield (*[slice(None)] * axis, slice(start, start + step), ...)
