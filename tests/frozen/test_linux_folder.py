import json
import shutil
import subprocess

import numpy as np

import core
from build_spec.build import LINUX_FOLDER
from tests.frozen.commands import assert_commands_work
from tests.frozen.desktop import eventually
from tests.support import builtin


def test_the_commands_work_from_a_copy_with_a_bare_environment(tmp_path):
    assert LINUX_FOLDER.exists(), "Run `python build_spec/bootstrap.py build --linux` first."
    program = shutil.copytree(LINUX_FOLDER, tmp_path / "a copy é", symlinks=True) / "napas-cli"
    options = {"env": {"HOME": str(tmp_path)}, "capture_output": True, "encoding": "utf-8"}
    assert_commands_work(lambda *words: subprocess.run([program, *words], **options), tmp_path, str)


def test_the_window_opens_and_closes(desktop, tmp_path):
    environment = {"HOME": str(tmp_path), "DISPLAY": desktop.wine.environment["DISPLAY"]}
    with subprocess.Popen([LINUX_FOLDER / "Napas", "--language", "id"], env=environment) as program:
        try:
            desktop.expect("Skenario baru – Napas")
            desktop.press("ctrl+q")
            eventually(lambda: program.poll() is not None, "the window to close")
        finally:
            program.kill()
    assert program.returncode == 0


def test_native_code_runs_on_a_processor_without_avx():
    """The emulator stops at any instruction that a Core i7 of 2008 lacks."""

    def data(*words):
        command = ["qemu-x86_64", "-cpu", "Nehalem", LINUX_FOLDER / "napas-cli", *words, "--json"]
        return json.loads(subprocess.check_output(command))

    assert data("about")["native"] == {"processor": "nehalem", "lanes": 4}
    found = data("spread", "seipr", "--range", "alpha=0.3:1")["bands"]["I"]
    expected = core.spread(builtin("seipr").with_range("alpha", 0.3, 1)).states["I"]
    np.testing.assert_allclose(list(found.values()), expected, rtol=1e-5)
