"""Which system an object is from. Each system has a module here, which is imported when it is first needed."""

import importlib
from typing import Any


def system_of(value: object) -> str:
    """The package that an object comes from, found without importing any."""
    packages = (cls.__module__.partition(".")[0] for cls in type(value).__mro__)
    return next((package for package in packages if package in ("sympy", "sage", "flint", "galois")), "")


def module_of(value: object) -> Any:
    system = system_of(value)
    return importlib.import_module(f"._{system}", __package__) if system else None
