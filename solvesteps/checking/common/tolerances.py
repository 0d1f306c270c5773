"""How near a student's number must be to ours, for each purpose. A tolerance is a share of the right value."""

CLOSE_ENOUGH = 0.003  # for a mistake to have given a value, unless that value has fewer figures
NEAR_MISS = 3  # within this many tolerances, a wrong value is put down to rounding
FAR_OUT = 1e4  # a value that is out by this factor is not carried into later lines
NOISE = 1e-9  # below this share of a typical size, a value is zero


def is_near(value: float, right: float, tolerance: float, typical_size: float) -> bool:
    """Tell whether a value is within the tolerance. One that should be zero must be small beside the typical size."""
    should_be_zero = abs(right) <= NOISE * typical_size
    scale = typical_size / 100 if should_be_zero else abs(right)
    return abs(value - right) <= tolerance * scale
