"""Napas installed away from its checkout. The dependencies are borrowed, so no network is used."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support import ROOT

PIP = [sys.executable, "-m", "pip", "-q", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]
CHECK_RESOURCES = """
import resources
from gui import language
from gui.shell import application
from PySide6.QtCore import QCoreApplication
application.start_without_display("id")
assert QCoreApplication.translate("Menus", "&File") == "&Berkas"
assert application.application().windowIcon().availableSizes()
print(resources.FOLDER)
"""


def output_of(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def copy_of_the_sources(folder):
    for name in ("core", "gui", "resources"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in (
        "main.py",
        "pyproject.toml",
        "README.md",
        "LICENSE",
        ".gitignore",
        ".gitattributes",
    ):
        shutil.copy(ROOT / name, folder)
    return folder


def as_wheel(sources):
    output_of(*PIP, "wheel", *OFFLINE, ".", cwd=sources)
    return next(sources.glob("napas-*.whl"))


def as_git_url(sources):
    git = ["git", "-c", "user.name=Napas", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Sources"]):
        output_of(*git, *step, cwd=sources)
    return f"git+{sources.as_uri()}"


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_the_installed_command_runs_with_its_resources(tmp_path, package):
    target = package(copy_of_the_sources(tmp_path / "sources"))
    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    places = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    Path(places["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    python, napas = (Path(places["scripts"], name) for name in ("python", "napas"))
    output_of(python, *PIP[1:], "install", "--ignore-installed", *OFFLINE, target, cwd=tmp_path)

    assert output_of(python, "-c", CHECK_RESOURCES, cwd=tmp_path).startswith(str(home))
    analysis = json.loads(output_of(napas, "analyse", "sicr", "--json", cwd=tmp_path))
    assert analysis["r0"] == pytest.approx(3.07762348)
    output_of(napas, "plot", "sicr", "-o", "f.png", cwd=tmp_path)
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")
