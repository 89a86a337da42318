"""A cost and violation that cannot be traced, compiled by Numba into one C function.

`copies` gives Numba the user's functions and data in forms that it takes, `passes` and `everyday`
supply the NumPy that it lacks, and `entry` writes the C function. Numba is an extra and takes long
to import, so only a call of `jitted` imports those modules.
"""

from pyges.custom.formulas.jit.errors import Unjittable
from pyges.custom.formulas.jit.given import is_jitted
from pyges.custom.formulas.jit.jitting import Jitted, jitted

__all__ = ["Jitted", "Unjittable", "is_jitted", "jitted"]
