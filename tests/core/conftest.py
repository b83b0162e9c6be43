from functools import cache

import pytest

import core
from core.solve.native import batch

_compiled = batch.Kernel
_kept = cache(_compiled)


def _kernel(model, *options):
    return (_kept if model in core.builtin_models() else _compiled)(model, *options)


@pytest.fixture(autouse=True)
def built_in_models_stay_compiled(monkeypatch):
    """The tests' many small models would push them out of the program's own cache."""
    monkeypatch.setattr(batch, "Kernel", _kernel)
