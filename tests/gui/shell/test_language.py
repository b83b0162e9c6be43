import ast
import re
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QCoreApplication, QLocale
from PySide6.QtWidgets import QDialogButtonBox

from gui import language
from gui.shell.workspace_switch import Switch
from tests.support import ROOT

CATALOGUES = ROOT / "resources" / "translations"


def calls_in(*folders):
    """The name and the literal arguments of every call."""
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                name = getattr(node.func, "attr", getattr(node.func, "id", ""))
                yield (
                    name,
                    [
                        each.value
                        for each in node.args
                        if isinstance(getattr(each, "value", None), str)
                    ],
                )


def messages_of(name):
    for context in ElementTree.parse(CATALOGUES / name).getroot():
        for message in context.iter("message"):
            yield context.findtext("name"), message.findtext("source"), message.find("translation")


def translated_in(node, owner=None):
    """The context and the string of every call. `self.tr` looks under its class's name."""
    owner = node.name if isinstance(node, ast.ClassDef) else owner
    if isinstance(node, ast.Call):
        if ast.unparse(node.func) == "self.tr":
            yield owner, ast.literal_eval(node.args[0])
        elif getattr(node.func, "id", "") == "tr":
            yield "", ast.literal_eval(node.args[0])
    for child in ast.iter_child_nodes(node):
        yield from translated_in(child, owner)


def placeholders(text):
    return set(re.findall(r"{\w+}|%\d", text))


def test_the_catalogue_has_exactly_the_strings_of_the_window_each_in_its_context():
    trees = (ast.parse(each.read_text(encoding="utf-8")) for each in (ROOT / "gui").rglob("*.py"))
    used = {pair for tree in trees for pair in translated_in(tree)}
    assert used == {(context, source) for context, source, _ in messages_of("napas_id.ts")}


@pytest.mark.parametrize("name", ["napas_id.ts", "qt_id.ts"])
def test_every_string_is_translated_and_compiled(name):
    language.use("id")
    for context, source, translation in messages_of(name):
        assert translation.text and translation.get("type") is None, source
        assert placeholders(translation.text) == placeholders(source)
        assert QCoreApplication.translate(context, source) == translation.text


def test_every_message_of_the_core_has_both_languages():
    pairs = [
        texts for name, texts in calls_in("core", "gui") if name in ("Text", "refuse") and texts
    ]
    assert len(pairs) > 100
    for english, indonesian in pairs:
        assert placeholders(english) == placeholders(indonesian)
        assert english != indonesian or len(english) < 20


@pytest.mark.parametrize(
    ("region", "expected"), [("id_ID", "id"), ("en_US", "en"), ("de_DE", "en")]
)
def test_the_computers_language_is_followed(monkeypatch, region, expected):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(region))
    assert language.computer_language() == expected


def test_switching_keeps_the_work_and_changes_words_and_numbers(user):
    user.type("theta", "0.25")
    before = user.workspace
    user.window.switch_language("id")
    user.until(lambda: user.workspace is not before and user.answer.r0.text() == "R₀ 2,19")
    user.settle()
    assert user.table.rows["theta"].field.text() == "0,25"
    assert user.answer.meaning.text().startswith("Penyakit menetap")
    assert user.window.menuBar().actions()[0].text() == "&Berkas"
    assert user.plot.chart.drawing.curves[0].label == "Rentan (S)"
    assert [
        each.text() for s in user.window.findChildren(Switch) if s.isVisible() for each in s.buttons
    ] == ["Model", "Puskesmas"]
    assert user.window.settings.language == "id"
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert buttons.buttons()[0].text() == "Batal"
    user.press("Ctrl+Z")
    assert user.table.rows["theta"].field.text() == "0,3"
