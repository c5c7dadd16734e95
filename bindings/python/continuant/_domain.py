"""The domain of a call, and the names of its variables there."""

import functools
import numbers
import re
from typing import Any

from ._kind import Kind, variable
from ._native import InputError, Query
from ._ring import digits, free_letter, spelling, travelling_names
from ._systems import module_of


def name_of(over: Any) -> str | None:
    """For a text, a prime power, or a domain of SymPy, Sage or python-flint."""
    if over is None or isinstance(over, str):
        return over
    if isinstance(over, numbers.Integral):
        return digits(over)
    system = module_of(over)
    return str(system.domain_name(over) if system else over)


@functools.lru_cache(maxsize=256)
def _field_with_generator(over: str, name: str, time_limit: float | None) -> str | None:
    """The full name of the domain, if `name` is an element of it."""
    try:
        keys = Query("expand", over, [], [], (time_limit, 0, 0)).ask([variable(name)]).keys()
    except InputError:
        return None
    return keys["over"] if "input" in keys and keys["input"].variable() is None else None


def settle(kind: Kind, over: Any, time_limit: float | None) -> tuple[str | None, list[str]]:
    """Gives the kind its names. Returns the domain, in which no generator captures a variable, and any warnings."""
    chosen, variables = name_of(over), kind.ring.variables
    if chosen and kind.ring.has_own_field:
        raise InputError("the operand brings its own field, so leave out `over`")
    if chosen:
        kind.choose_domain(over)
    domain = chosen or kind.ring.domain()
    if not variables:
        return domain, []

    def field_with(name: str) -> str | None:
        may_have_generator = chosen or kind.ring.modulus
        return _field_with_generator(domain, name, time_limit) if domain and may_have_generator else None

    # A symbol may stand for the generator that it is named after, unless nobody named that and it is the only symbol.
    generators = set()
    for name in filter(None, map(spelling, variables)):
        if not chosen or not (field := field_with(name)):
            continue
        is_named = isinstance(over, str) and name in re.findall(r"\w+", over)
        if kind.declares_variables or (len(variables) == 1 and not is_named and field.startswith("QQ")):
            domain = re.sub(rf"\b{name}\b", free_letter(variables), field) if "]/(" in field else domain
        else:
            generators.add(name)

    kind.names = travelling_names(variables, lambda name: name not in generators and field_with(name) is not None)
    renamed = [(own, name) for own, name in zip(variables, kind.names, strict=True) if spelling(own) != name]
    return domain, [f"the name `{own}` cannot be used here, so it is printed as `{name}`" for own, name in renamed]
