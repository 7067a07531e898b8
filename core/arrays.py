"""The array type of annotations. Docstrings give shapes and units."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
Float32 = Any  #: a number in a kernel that must stay in single precision, for its speed
