"""Public names that are imported when first used, so that a command loads only what it needs."""

import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module


def on_first_use(
    package: str, names: Mapping[str, Sequence[str]], subpackages: Sequence[str] = ()
) -> tuple[Callable[[str], object], Callable[[], list[str]]]:
    """A package's `__getattr__` and `__dir__`. `names` lists its names by the module that has them.

    No name may be that of a module of the package, since importing the module would replace it.
    """
    homes = {name: module for module in names for name in names[module]}
    loaded = vars(sys.modules[package])

    def find(name: str) -> object:
        if name in subpackages:
            return import_module(f"{package}.{name}")
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        loaded[name] = getattr(import_module(f"{package}.{homes[name]}"), name)
        return loaded[name]

    def listing() -> list[str]:
        return sorted({*loaded["__all__"], *subpackages, *(n for n in loaded if n[:2] == "__")})

    return find, listing
