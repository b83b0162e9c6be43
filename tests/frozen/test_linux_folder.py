import json
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np

import core
from build_spec.build import LINUX_FOLDER
from tests.frozen.commands import assert_commands_work
from tests.frozen.desktop import eventually
from tests.support import ROOT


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
    """The emulator stops at any instruction that a Core i7 of 2008 lacks.

    It runs the source, because the frozen program restarts itself, and so leaves the emulator.
    """
    program = """if True:
        import core, json
        from core.solve.native.machine import host
        scenario = core.load("tests/benchmarks/seasonal.toml")
        rows = [scenario.parameter_vector] * 5
        found = core.solve(scenario.model, [0, 9], rows, scenario.initial_vector)
        print(json.dumps([host().processor, found.by_scipy, found.states[-1, -1].tolist()]))"""
    command = ["qemu-x86_64", "-cpu", "Nehalem", sys.executable, "-c", program]
    processor, by_scipy, state = json.loads(subprocess.check_output(command, cwd=ROOT))
    assert (processor, by_scipy) == ("nehalem", [])
    scenario = replace(
        core.load(ROOT / "tests/benchmarks/seasonal.toml"), until=9.0, method="lsoda"
    )
    np.testing.assert_allclose(
        state, [each[-1] for each in core.simulate(scenario).states.values()], rtol=1e-6
    )
