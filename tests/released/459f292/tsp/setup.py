import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

import pyges

extension = Extension(
    "pyges_tsp._tsp",
    ["pyges_tsp/_tsp.pyx"],
    depends=["pyges_tsp/tsp.hpp"],
    include_dirs=[pyges.get_include()],
    language="c++",
    extra_compile_args=["/std:c++20", "/utf-8"]
    if sys.platform == "win32"
    else ["-std=c++20", "-fopenmp-simd", "-g0"],
)
setup(ext_modules=cythonize(extension, include_path=[pyges.get_include()]))
