"""Lines of equal settlement between points, straight across each triangle that joins them."""

import numpy as np

from geocheck_settlement.mechanics import Array, Indices


def spans_an_area(points: Array) -> bool:
    """False for points in a row, or so nearly in one that contours between them would say nothing."""
    if len(points) < 3:
        return False
    along, across = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return bool(across > 0.01 * along)


def triangles_of(points: Array) -> Indices:
    from scipy.spatial import Delaunay

    return np.asarray(Delaunay(points - points.mean(axis=0)).simplices, dtype=np.intp)


def contour(points: Array, values: Array, triangles: Indices, level: float) -> Array:
    """The pieces of the line at this level, each with two ends."""
    following = np.roll(triangles, -1, axis=1)
    crossed = (values[triangles] > level) != (values[following] > level)
    start, end = triangles[crossed], following[crossed]
    share = (level - values[start]) / (values[end] - values[start])
    pieces: Array = (points[start] + share[:, None] * (points[end] - points[start])).reshape(-1, 2, 2)
    return pieces
