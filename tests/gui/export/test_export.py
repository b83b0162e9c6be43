from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QLocale, QSize
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtTest import QTest

import core
from core.blocks import Table
from core.commands.console import Console
from core.commands.parser import Parser
from gui.export import csv_dialect
from gui.export.image_dialog import ImageDialog
from gui.features.models.curves.figure import drawing_of
from gui.render.image import encoded, render
from gui.shell.commands import PLOT
from gui.shell.contents import model_pages
from gui.shell.plot_options import PAGES_OF
from tests.gui.driver import curve_mask, display_of, pixels_of
from tests.support import builtin, napas


def drawing(scenario):
    return drawing_of(core.simulate(scenario), core.analyse(scenario), scenario.view)


def plot_area(mask):
    """Without the legend, whose samples have the curves' colours too."""
    return mask[: int(len(mask) * 0.85)]


@pytest.mark.parametrize("model", ["seipr", "seabpr"])
def test_the_plot_command_draws_curves_with_no_display(tmp_path, model):
    done = napas("plot", model, "-o", tmp_path / "f.png", "--width", "1.200", "--height", 700)
    image = QImage(str(tmp_path / "f.png"))
    assert (done.returncode, image.size()) == (0, QSize(1200, 700))
    assert all(plot_area(curve_mask(image, index)).sum() > 150 for index in range(5))


def test_the_figure_is_the_same_at_any_screen_scaling(tmp_path):
    for factor in ("1", "1.5", "2"):
        napas("plot", "seabpr", "-o", tmp_path / f"{factor}.png", QT_SCALE_FACTOR=factor)
    first, *others = (pixels_of(QImage(str(path))) for path in sorted(tmp_path.iterdir()))
    assert [np.array_equal(first, other) for other in others] == [True, True]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("f.jpg", ".png"),
        ("f.svg --page terms", "no figure"),
        ("f.png --width 99999", "8000"),
        ("f.png --set N=0", "by zero"),
        ("f.png --page map --log", "--page: curves, family"),
    ],
)
def test_the_plot_command_refuses_bad_input(tmp_path, arguments, cause):
    name, *rest = arguments.split()
    done = napas("plot", "sicr", "-o", tmp_path / name, *rest)
    assert (done.returncode, cause in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


@pytest.fixture
def plot(qapp, tmp_path, monkeypatch):
    """What the command would paint."""
    painted = []
    monkeypatch.setattr("gui.shell.application.start_without_display", lambda _: None)
    monkeypatch.setattr("gui.render.image.encoded", lambda _, it, __: painted.append(it) or b"")

    def run(words):
        parser = Parser("plot", PLOT.summary, "en")
        PLOT.add_options(parser)
        options = parser.parse_args([*words.split(), "-o", str(tmp_path / "f.png")])
        options.json = False
        PLOT.run(options, Console("en"))
        return painted[-1]

    return run


@pytest.mark.parametrize("page", ["curves", "family", "compare", "starts"])
def test_log_and_panels_act_on_runs_over_time(plot, page):
    found = plot(f"seipr --page {page} --log --layout panels")
    assert (found.log_scale, found.in_panels) == (True, True)
    assert found.value_title.count("log scale") == 1
    assert not plot(f"seipr --page {page} --layout together").in_panels


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        ("--page phase --layout panels", "--page: curves"),
        ("--page family --equilibrium-lines", "--page: curves, starts"),
        ("--page diagram --seed 0", "--page: curves"),
        ("--page chance --range alpha=1:2", "--page: curves"),
        ("--group I", "--page: family"),
        ("--of peak", "--page: prcc, sobol"),
        ("--population 100", "--page: chance"),
        ("--runs 100", "add --range"),
        ("--page prcc --group I", "add --of peak"),
    ],
)
def test_an_option_that_would_do_nothing_is_refused(plot, words, remedy):
    with pytest.raises(core.NapasError) as refusal:
        plot(f"seipr {words}")
    assert remedy in refusal.value.text.en


def test_options_that_act_are_taken(plot):
    assert "40 runs, seed 3" in plot("sir --range beta=0.2:0.3 --runs 40 --seed 3").subtitle
    assert "(P)" in plot("seipr --page family --group P").value_title
    assert {page for pages in PAGES_OF.values() for page in pages} <= set(model_pages())


def test_text_and_lines_grow_with_the_image():
    small, large = (render(drawing(builtin("seipr")), 900 * k, 600 * k) for k in (1, 3))
    for rows in (slice(0, 55), slice(55, 500), slice(500, 600)):
        ink = (255 - pixels_of(small)[rows]).sum()
        enlarged = (255 - pixels_of(large)[3 * rows.start : 3 * rows.stop]).sum()
        assert enlarged / ink == pytest.approx(9, rel=0.12)


@pytest.mark.parametrize("part", ["title", "subtitle", "across_title", "value_title", "curves"])
def test_the_figure_has_its_titles_and_legend(part):
    whole = drawing(builtin("seipr"))
    blank = tuple(replace(each, label="") for each in whole.curves) if part == "curves" else ""
    with_part, without = (
        render(each, 840, 540) for each in (whole, replace(whole, **{part: blank}))
    )
    assert (255 - pixels_of(with_part)).sum() > (255 - pixels_of(without)).sum() + 50_000


def test_a_changed_scenario_does_not_pass_for_the_papers():
    assert "changed: θ = 0.5; I(0) = 0.1" in drawing(builtin("seipr", theta=0.5, I=0.1)).subtitle


def test_a_figure_carries_the_warning_about_its_run():
    assert "too coarse" in drawing(replace(builtin("seird"), method="rk4", step=0.8)).warning


def test_the_dialog_exports_at_the_typed_size(user, prompts, tmp_path, monkeypatch):
    def fill_in(dialog):
        for text in ("5", "1.000"):
            dialog.width_field.selectAll()
            QTest.keyClicks(dialog.width_field, text)
            assert ("Use 200 or more" in dialog.problem.text()) == (text == "5")
        return True

    monkeypatch.setattr(ImageDialog, "exec", fill_in)
    prompts.files = [(tmp_path / "f",)]
    user.press("Ctrl+E")
    image = QImage(str(tmp_path / "f.png"))
    assert image.size() == QSize(1000, 1200)
    assert plot_area(curve_mask(image, 0)).sum() > 500


def test_the_figure_can_be_copied(user):
    user.press("Ctrl+Shift+C")
    assert plot_area(curve_mask(QGuiApplication.clipboard().image(), 0)).sum() > 500
    QGuiApplication.clipboard().clear()


@pytest.mark.parametrize(
    ("region", "start"),
    [
        ("id_ID", "time;S;E;I;P;R;cases;deaths\r\n0,0;0,8;"),
        ("en_US", "time,S,E,I,P,R,cases,deaths\r\n0.0,0.8,"),
    ],
)
def test_csv_follows_the_regional_settings(user, prompts, tmp_path, monkeypatch, region, start):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(region))
    monkeypatch.setattr(csv_dialect, "_windows_list_separator", str)
    prompts.files = [(tmp_path / "n.csv",)]
    user.press("Ctrl+Shift+E")
    assert (tmp_path / "n.csv").read_bytes().startswith(start.encode("utf-8-sig"))


FIGURES = """
    curves starts phase effective eigenvalues compare family map bifurcation elasticities diagram
"""
TABLES = """
    curves equilibria starts phase effective jacobian eigenvalues routh compare family map
    bifurcation elasticities thresholds terms paper
"""


@pytest.mark.parametrize("page", FIGURES.split())
def test_every_figure_is_the_same_picture_as_svg_and_as_png(page):
    figure = display_of(page, builtin("seipr")).picture
    size = QSize(840, 540)
    png = QImage.fromData(encoded(".png", figure, size))
    svg = QImage(size, QImage.Format.Format_ARGB32)
    with QPainter(svg) as painter:
        QSvgRenderer(encoded(".svg", figure, size)).render(painter)
    # The bluish grey of the axes stays under this; every colour of the data is over it.
    coloured = [np.ptp(pixels_of(each), axis=2) > 35 for each in (png, svg)]
    assert coloured[0].sum() > 300
    ink = [
        (255 - pixels_of(each)).reshape(6, 90, 7, 120, 3).sum(axis=(1, 3, 4)) for each in (png, svg)
    ]
    np.testing.assert_allclose(ink[1], ink[0], rtol=0.2, atol=3000)
    assert (coloured[0] & coloured[1]).sum() > 0.8 * (coloured[0] | coloured[1]).sum()


def test_every_table_can_be_copied(user):
    for page in TABLES.split():
        QGuiApplication.clipboard().clear()
        user.turn_to(page)
        user.press("Ctrl+Shift+T")
        header, *rows = (
            line.split("\t") for line in QGuiApplication.clipboard().text().splitlines()
        )
        assert rows and {len(row) for row in rows} == {len(header)}, page
    assert rows[0][:4] == ["Endemic point: R0", "2.04166", "2.041655", "agrees"]


def test_the_formula_can_be_copied_as_latex(user):
    user.turn_to("formula")
    user.press("Ctrl+Shift+L")
    assert (
        r"{S}^{0} &= \frac{\Lambda \left( 1 - \theta \right)}{\mu}"
        in QGuiApplication.clipboard().text()
    )


def test_a_label_never_becomes_a_formula_in_a_spreadsheet():
    table = Table(["=1+1", "x"], [["@SUM(A1)", -0.5], ["-2.5", float("nan")]])
    assert csv_dialect.DECIMAL_COMMA.text(table, "\n") == "'=1+1;x\n'@SUM(A1);-0,5\n-2,5;\n"


def test_the_r0_formula_is_copied_as_a_picture_no_taller_than_it_needs(user):
    shown = user.turn_to("formula")
    user.press("Ctrl+Shift+C")
    image = QGuiApplication.clipboard().image()
    ink = pixels_of(image).min(axis=2) < 128
    rows = np.flatnonzero(ink.any(axis=1))
    assert image.height() < 200 and 0 < rows[0] < 40 and 0 < len(ink) - 1 - rows[-1] < 40
    assert list(shown.picture.lines) == list(shown.sheet[0].lines)
