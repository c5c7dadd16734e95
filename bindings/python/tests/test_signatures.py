"""The package has every command, option and format that the core has."""

import inspect
import typing

import pytest

import continuant
from continuant import _native, _result


@pytest.mark.parametrize(("name", "options"), _native.signatures())
def test_a_command_is_a_function_with_all_its_options(name, options):
    name = name.replace("-", "_")
    assert name in continuant.__all__
    assert set(options) <= inspect.signature(getattr(continuant, name)).parameters.keys()


def test_the_type_of_a_format_names_them_all():
    assert set(typing.get_args(_result.Format)) == set(_native.FORMATS)
