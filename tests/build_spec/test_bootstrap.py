import re
import shutil
import subprocess
import sys

import pytest

from build_spec import bootstrap
from tests.support import ROOT


@pytest.fixture
def debian(monkeypatch):
    """A system that has libgl1, has libglib2.0-0 under a newer name, and has removed libegl1."""
    listing = (
        "installed libgl1 \ninstalled libglib2.0-0t64 libglib2.0-0 (= 2)\nconfig-files libegl1"
    )
    calls = []
    monkeypatch.setattr(shutil, "which", lambda name: name)
    monkeypatch.setattr(subprocess, "check_output", lambda *_, **__: listing)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: calls.append(command))
    return calls


def test_only_missing_packages_are_installed(debian, monkeypatch):
    monkeypatch.setattr(bootstrap, "_is_administrator", lambda: True)
    bootstrap.install_system_packages(["libgl1", "libglib2.0-0"])
    assert debian == []
    bootstrap.install_system_packages(["libgl1", "libegl1"])
    assert " ".join(debian[-1]) == "apt-get install --yes --no-install-recommends libegl1"


def test_without_the_right_the_exact_command_is_printed(debian, monkeypatch):
    monkeypatch.setattr(bootstrap, "_is_administrator", lambda: False)
    with pytest.raises(
        SystemExit, match="sudo apt-get install --yes --no-install-recommends libegl1"
    ):
        bootstrap.install_system_packages(["libgl1", "libegl1"])
    assert debian == []


def test_it_needs_only_the_standard_library():
    done = subprocess.run([sys.executable, "-S", "-I", bootstrap.__file__, "--help"])
    assert done.returncode == 0


def test_every_requirement_is_pinned_without_a_url():
    for path in (ROOT / "build_spec").glob("requirements*.txt"):
        lines = [line for line in path.read_text().splitlines() if line[:1] not in ("", "#")]
        assert [line for line in lines if not re.fullmatch(r"[\w-]+==\d[\w.]*(;.*)?", line)] == []
