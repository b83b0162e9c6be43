import ast
import inspect

import pytest

import core

NAMES = [name for name in core.__all__ if name != "__version__"]
FUNCTIONS = [name for name in NAMES if not inspect.isclass(getattr(core, name))]


def written_docstring(name):
    """From the source, because a dataclass or a named tuple makes up a `__doc__` of its own."""
    definition = ast.parse(inspect.getsource(getattr(core, name))).body[0]
    return ast.get_docstring(definition) or ""


@pytest.mark.parametrize("name", NAMES)
def test_each_exported_name_has_its_own_docstring(name):
    assert written_docstring(name)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_names_each_of_its_arguments(name):
    arguments = inspect.signature(getattr(core, name)).parameters
    assert not [each for each in arguments if f"`{each}`" not in written_docstring(name)]
