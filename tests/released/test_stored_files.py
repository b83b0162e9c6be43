"""Files that release 1b05a06 wrote open whole. The samples are never edited."""

import json
import shutil
from pathlib import Path

import pytest

import core
from core.files.recovery import parse_unsaved, unsaved_to_json
from gui.export.image_size import HEIGHT, WIDTH
from gui.state.settings import Settings
from tests.support import SAMPLES

FOLDER = SAMPLES / "1b05a06"


def holds(now, stored):
    """Whether everything that was stored is still there. A later release may add keys."""
    if isinstance(stored, dict):
        return all(key in now and holds(now[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(now) == len(stored) and all(map(holds, now, stored))
    return now == stored


@pytest.mark.parametrize("name", ["study.json", "fit.json", "facilities.json"])
def test_a_scenario_is_saved_again_with_all_that_it_held(name):
    stored = json.loads((FOLDER / name).read_text(encoding="utf-8"))
    assert holds(json.loads(core.scenario_to_json(core.load(FOLDER / name))), stored)


def test_a_study_keeps_its_meaning():
    scenario = core.load(FOLDER / "study.json")
    study = scenario.study
    assert (study.group, study.across, study.seed, study.fit.reporting) == ("P", "E", 0, None)
    assert scenario.with_study(group="I").study.group == "I"
    assert [pin.scenario.value("theta") for pin in study.pins] == [0.2, 0.45]
    assert scenario.interventions[1] == core.Intervention("omega", 0.8, 5.0, None, 12.0)


def test_facilities_keep_their_own_counts_and_settings():
    clinic = core.load(FOLDER / "facilities.json").clinic
    _, first, second = clinic.facilities
    assert (first.population, first.title) == (9000, "Puskesmas Contoh A")
    assert first.levers == {"pcv_today": 0.4, "pcv_target": 0.9}
    assert second.series.doubts[0].text.id == "Ada baris yang berulang."
    assert (clinic.facility, clinic.population, clinic.plan.years) == ("Contoh B", 4500, 7)


def test_sbml_gives_back_its_embedded_scenario():
    scenario, remarks = core.load_with_remarks(FOLDER / "study.xml")
    assert (scenario, remarks) == (core.load(FOLDER / "study.json"), [])


def test_a_model_file_has_the_values_that_it_was_saved_with_and_its_paper():
    saved, opened = core.load(FOLDER / "study.json"), core.load(FOLDER / "model.toml")
    assert saved.parameters == opened.parameters
    assert (opened.initial, opened.until) == (saved.initial, 80)
    assert opened.model.experiments and opened.model.published


def test_a_recovery_copy_keeps_the_edit_that_was_under_way():
    stored = (FOLDER / "recovery.json").read_bytes()
    work = parse_unsaved(stored)
    assert (work.path, work.stamp) == (Path("data/skripsi.json"), (1700000000000000000, 2048))
    assert work.editing.before == core.load(FOLDER / "study.json")
    assert not work.editing.is_valid
    now, then = json.loads(unsaved_to_json(work)), json.loads(stored)
    assert holds(json.loads(now["scenario"]), json.loads(then["scenario"]))
    assert holds(now["editing"]["rows"], then["editing"]["rows"])


def test_settings_are_all_remembered(tmp_path):
    settings = Settings(Path(shutil.copy(FOLDER / "settings.ini", tmp_path)))
    thesis = Path("data/skripsi é.json")
    assert (settings.language, settings.folder) == ("id", Path("data"))
    assert settings.recent_files == [thesis, Path("data/sir.toml")]
    assert settings.last_place == (thesis, "forecast")
    assert (settings.image_side(WIDTH), settings.image_side(HEIGHT)) == (3600, 2400)
