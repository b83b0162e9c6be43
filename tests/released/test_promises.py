"""A program written against a release keeps working. Never edit a release's list of promises."""

from pathlib import Path

import pytest

from gui import language
from tests.released import promises

PROMISED = [
    line
    for release in sorted(Path(__file__).parent.glob("*.txt"))
    for line in release.read_text(encoding="utf-8").splitlines()
]


def broken(promised, given):
    assert promised
    return sorted(set(promised) - set(given))


def test_every_name_keeps_its_path_its_arguments_and_its_members():
    imports = [line for line in PROMISED if line.startswith("from ")]
    promised = [line for line in PROMISED if not line.startswith("napas ")]
    assert broken(promised, promises.library(imports)) == []


@pytest.mark.parametrize("command", promises.COMMANDS)
def test_a_command_keeps_its_flags(command):
    promised = [line for line in PROMISED if line.startswith(f"napas {command}: ")]
    flags = [line for line in promised if not line.split(": ")[1].startswith((".", "["))]
    assert broken(flags, promises.flags(command)) == []


@pytest.mark.parametrize("line", promises.COMMAND_LINES)
def test_a_command_keeps_its_json_keys(line, qapp):
    promised = [
        each for each in PROMISED if each.startswith((f"napas {line}: .", f"napas {line}: ["))
    ]
    assert broken(promised, promises.json_keys(line)) == []
    language.use("en")
