"""Kills a process at a random moment of its saves, again and again. Not on Windows.

python -m tests.killing FOLDER KILLS
"""

import json
import os
import random
import signal
import sys
import time
from collections import Counter
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import core
from core.cases.samples import example_series
from core.series.facility import Facility
from core.storage import write_atomically


def versions():
    """Large, so that writing takes long enough to be hit."""
    many = tuple(Facility(f"Puskesmas {k}", example_series()) for k in range(40))
    scenario = replace(core.load("seipr"), cases=example_series()).with_clinic(facilities=many)
    return [core.scenario_to_json(scenario.with_values({"q": q})).encode() for q in (0.1, 0.25)]


def outcomes(folder, kills, write=write_atomically):
    path, whole, chance, found = folder / "work.json", versions(), random.Random(0), Counter()
    for _ in range(kills):
        path.write_bytes(whole[0])
        if not (child := os.fork()):
            for data in cycle(whole[::-1]):
                write(path, data)
        time.sleep(chance.uniform(0, 0.02))
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        found[{whole[0]: "old", whole[1]: "new"}.get(path.read_bytes(), "damaged")] += 1
    return found


if __name__ == "__main__":
    folder, kills = Path(sys.argv[1]), int(sys.argv[2])
    plain = outcomes(folder, kills, Path.write_bytes)
    print(json.dumps({"napas": outcomes(folder, kills), "plain": plain}))
