"""The least size that passes."""

from bisect import bisect_left
from collections.abc import Callable


def least_passing(failing: int, most: int, passes: Callable[[int], bool]) -> int | None:
    """The first whole size after `failing` that passes, found in strides that double. None if `most` does not."""
    stride = max(failing // 16, 1)
    while failing < most:
        size = min(failing + stride, most)
        if passes(size):
            return failing + 1 + bisect_left(range(failing + 1, size), True, key=passes)
        failing, stride = size, 2 * stride
    return None
