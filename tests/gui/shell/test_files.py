import json
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

import core
from gui.export.image_size import HEIGHT, WIDTH
from gui.state.settings import Settings
from tests.gui.driver import LEFT, pixels_of
from tests.support import SAMPLES, builtin

FORMAT_1 = SAMPLES / "format-1"


def test_a_saved_scenario_reopens_from_the_recent_files_to_identical_numbers(
    user, prompts, tmp_path
):
    prompts.files = [(tmp_path / "R&D é",)]
    user.click(user.curves.log_scale)
    user.type("mu", "1/7", enter=False)
    user.press("Ctrl+S")
    user.settle()
    saved, numbers = user.scenario, user.window.results.outcome.simulation.to_csv()
    assert saved.value("mu") == 1 / 7
    assert not user.window.isWindowModified()
    user.pick_model("sicr")
    user.window.menus.list_recent_files()
    (entry,) = user.window.menus.recent.actions()
    entry.trigger()
    user.until(lambda: user.window.document.path == tmp_path / "R&D é.json")
    user.settle()
    assert user.scenario == saved
    assert user.window.results.outcome.simulation.to_csv() == numbers
    assert (user.curves.log_scale.isChecked(), prompts.seen) == (True, [])


def test_a_refused_value_stops_the_save(user, prompts, tmp_path):
    prompts.files = [(tmp_path / "s.json",)]
    user.type("mu", "-1", enter=False)
    user.press("Ctrl+S")
    assert not (tmp_path / "s.json").exists()
    assert user.table.rows["mu"].problem.isVisible()


def test_another_model_never_overwrites_the_open_file(user, prompts, tmp_path):
    path = Path(shutil.copy(FORMAT_1 / "saved.json", tmp_path))
    user.open(path)
    user.pick_model("seir")
    prompts.files = [(tmp_path / "other.json",)]
    user.press("Ctrl+S")
    assert [core.load(each).model.id for each in (path, tmp_path / "other.json")] == [
        "sicr",
        "seir",
    ]


def test_an_added_suffix_asks_before_overwriting(user, prompts, tmp_path):
    (tmp_path / "s.json").write_text("precious")
    prompts.files, prompts.answers = [(tmp_path / "s",)], ["No"]
    user.press("Ctrl+S")
    assert (tmp_path / "s.json").read_text() == "precious"


@pytest.mark.parametrize(
    ("answer", "folder", "closes", "saves"),
    [
        ("Cancel", ".", False, False),
        ("Discard", ".", True, False),
        ("Save", ".", True, True),
        ("Save", "unplugged", False, False),
    ],
)
def test_closing_asks_about_unsaved_changes(user, prompts, tmp_path, answer, folder, closes, saves):
    path = tmp_path / folder / "s.json"
    prompts.answers, prompts.files = [answer], [(path,)]
    user.type("mu", "0.5", enter=False)
    assert (user.window.close(), path.exists()) == (closes, saves)
    assert "not saved" in prompts.seen[-1]


def test_staying_with_unsaved_work_puts_the_model_picker_back(user, prompts):
    prompts.answers = ["Cancel"]
    user.type("mu", "0.5")
    user.pick_model("seir")
    assert user.scenario == builtin("seipr", mu=0.5)
    assert user.workspace.inputs.model_picker.currentIndex() == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"model": "sei', "truncated"),
        ('{"model": "seir", "parameters": {"bta": 1}}', 'Did you mean "beta"'),
        ('{"format": 9}', "newer Napas"),
        ('{"model": "sicr", "parameters": {"N": 0}}', "division by zero"),
    ],
)
def test_a_bad_file_names_the_cause_and_leaves_the_work(user, prompts, tmp_path, content, cause):
    (tmp_path / "bad.json").write_text(content)
    prompts.files, prompts.answers = [(tmp_path / "bad.json",)], ["Cancel"]
    user.type("mu", "0.5")
    user.press("Ctrl+O")
    user.until(lambda: prompts.seen)
    assert [cause in message for message in prompts.seen] == [True]
    assert (user.scenario, user.window.document.path) == (builtin("seipr", mu=0.5), None)


def test_a_file_that_cannot_run_can_be_opened_to_correct_it(user, prompts, tmp_path):
    (tmp_path / "s.json").write_text(json.dumps({"model": "sicr", "parameters": {"N": 0}}))
    prompts.answers = ["Open"]
    user.open(tmp_path / "s.json")
    assert pixels_of(user.plot.grab().toImage()).min() == 255
    user.type("N", "404")
    user.settle()
    assert user.answer.r0.text() == "R₀ 3.08"


def test_a_model_file_dropped_on_the_plot_opens(user):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(FORMAT_1 / "sir.toml")])
    details = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    point = user.plot.mapTo(user.window, QPoint(200, 200))
    for event in (QDragEnterEvent(point, *details), QDropEvent(point, *details)):
        QApplication.sendEvent(user.window.windowHandle(), event)
    user.until(lambda: user.scenario.model.id == "sir")
    user.settle()
    assert user.workspace.inputs.model_picker.currentText() == "sir (from a file)"
    assert user.curve_pixels(1).any()


def test_settings_of_format_1_open_whole(tmp_path):
    settings = Settings(Path(shutil.copy(FORMAT_1 / "settings.ini", tmp_path)))
    assert (settings.language, settings.folder) == ("id", Path("data"))
    assert settings.recent_files == [Path("data/kedung mundu.json"), Path("data/sir.toml")]
    assert (settings.image_side(WIDTH), settings.image_side(HEIGHT)) == (1920, 1080)


@pytest.mark.parametrize("junk", ["\0\xff", "1, 2", "{}", '"[1]"', "99999999"])
def test_damaged_settings_fall_back(tmp_path, junk):
    keys = ("language", "recent_files", "image_width")
    lines = "".join(f"{key}={junk}\n" for key in keys)
    (tmp_path / "s.ini").write_text(f"[General]\n{lines}", encoding="latin-1")
    settings = Settings(tmp_path / "s.ini")
    assert (settings.language, settings.recent_files, settings.image_side(WIDTH)) == (
        None,
        [],
        1800,
    )


def test_a_new_scenario_has_no_counts_and_asks_before_it_drops_them(user, prompts):
    user.window.cases.use_example()
    prompts.answers = ["Cancel", "Discard"]
    user.window.files.start_afresh()
    assert user.scenario.cases is not None
    user.window.files.start_afresh()
    assert (user.scenario.cases, user.window.document.is_modified) == (None, False)
