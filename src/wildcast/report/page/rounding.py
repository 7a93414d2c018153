"""Numbers as they are printed. Rounding never turns a failure into a success."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

_DIGITS = 3


def exact(value: float) -> str:
    """A value that the user gave. It may be a year, so four digits get no comma."""
    return f"{value + 0.0:{',' if abs(value) >= 10_000 else ''}.12g}"


def up(value: float, limit: float = math.inf) -> str:
    """Rounded up, with as many digits as it takes not to pass the limit."""
    return _towards(value, limit, ROUND_CEILING)


def down(value: float, limit: float = -math.inf) -> str:
    """Rounded down, with as many digits as it takes not to pass the limit."""
    return _towards(value, limit, ROUND_FLOOR)


def inwards(low: float, high: float) -> tuple[str, str]:
    """The ends of a range, such that everything between the printed ends is inside it."""
    middle = (low + high) / 2
    return up(low, middle), down(high, middle)


def _towards(value: float, limit: float, rounding: str) -> str:
    number = Decimal(repr(float(value)))
    for digits in range(_DIGITS, 18):
        place = Decimal(1).scaleb(min(0, number.adjusted() + 1 - digits))
        rounded = (number / place).to_integral_value(rounding) * place
        if min(value, limit) <= float(rounded) <= max(value, limit):
            break
    return f"{(rounded + 0).normalize():{',' if abs(rounded) >= 10_000 else ''}f}"


def percent(share: float, *, decimals: int = 1) -> str:
    """A share. It reads 0% or 100% only if it is exactly that."""
    if math.isnan(share):
        return "–"
    return f"{round(100 * share, _decimals(share, decimals)) + 0.0:.10g}%"


def percents(*shares: float, decimals: int = 1) -> list[str]:
    """A share and the ends of its interval, all to one precision."""
    decimals = max(_decimals(share, decimals) for share in shares)
    return ["–" if math.isnan(x) else f"{100 * x:z.{decimals}f}%" for x in shares]


def _decimals(share: float, decimals: int) -> int:
    while decimals < 8 and 1e-12 < share < 1 - 1e-12 and round(100 * share, decimals) in (0, 100):
        decimals += 1
    return decimals
