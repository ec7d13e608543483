"""Settlement on plain numbers and arrays. Depths are below the ground surface, except z, which is below a load."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
