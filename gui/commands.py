"""The commands that need Qt. It is imported late, so that the others start quickly."""

import os
import sys
from argparse import Namespace
from dataclasses import replace

from core.commands.console import Console
from core.commands.parser import Command, Parser
from core.commands.source import (
    add_output_option,
    add_source_options,
    read_option,
    report_written,
    scenario_from,
)
from core.commands.study_options import add_study_options, with_study
from core.errors import refuse
from core.model.model import LAYOUTS
from core.storage import write_atomically
from core.text import Language, Text
from core.work import UNWATCHED
from gui.export.size import HEIGHT, WIDTH
from gui.outcome import compute


def open_window(file: str | None, language: Language | None) -> int:
    displays = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, displays)):
        raise refuse(
            'There is no display to open the window on. Run "napas --help" for the commands that '
            "need none.",
            'Tidak ada layar untuk membuka jendela. Jalankan "napas --help" untuk melihat perintah '
            "yang tidak memerlukan layar.",
        )
    from gui.application import run_window

    return run_window(file, language)


def _add_plot_options(parser: Parser) -> None:
    add_source_options(parser)
    add_study_options(parser)
    add_output_option(parser, Text("the .png or .svg to write", "berkas .png atau .svg tujuan"))
    parser.option(
        "--page",
        metavar="ID",
        about=Text(
            "another page's figure, such as diagram", "grafik halaman lain, misalnya diagram"
        ),
    )
    for side in (WIDTH, HEIGHT):
        parser.option(
            f"--{side.name}", default=f"{side.default:.0f}", metavar="PIXELS", about=side.label
        )
    parser.option(
        "--layout",
        choices=LAYOUTS,
        about=Text("one plot, or a panel for each group", "satu grafik, atau panel per kelompok"),
    )
    parser.option("--log", action="store_true", about=Text("log scale", "skala logaritmik"))
    parser.option(
        "--equilibrium-lines",
        action="store_true",
        about=Text("mark the stable equilibria", "tandai kesetimbangan yang stabil"),
    )


def _plot(options: Namespace, console: Console) -> None:
    if options.output.suffix.lower() not in (".png", ".svg"):
        raise refuse(
            "{path}: End the name with .png or .svg.",
            "{path}: Akhiri nama dengan .png atau .svg.",
            path=options.output,
        )
    width = round(read_option(WIDTH, options.width, console))
    height = round(read_option(HEIGHT, options.height, console))
    scenario = with_study(scenario_from(options, console), options, console)
    view = replace(
        scenario.view,
        layout=options.layout or scenario.view.layout,
        log_scale=options.log or scenario.view.log_scale,
        equilibrium_lines=options.equilibrium_lines or scenario.view.equilibrium_lines,
    )

    from PySide6.QtCore import QSize

    from gui.application import start_without_display
    from gui.export.image import encoded
    from gui.topics.contents import Contents

    start_without_display(console.language)
    topic = Contents().topic(options.page or "curves")
    display = topic.show(compute(replace(scenario, view=view)), UNWATCHED)
    if display.figure is None:
        raise refuse(
            'The page "{page}" has no figure. {cause}',
            'Halaman "{page}" tidak memiliki grafik. {cause}',
            page=topic.id,
            cause=display.problem
            or display.answer
            or Text("Try curves, phase, map or diagram.", "Coba curves, phase, map, atau diagram."),
        )
    console.warn([Text.same(display.warning)] if display.warning else [])
    write_atomically(
        options.output, encoded(options.output.suffix, display.figure, QSize(width, height))
    )
    report_written(options, console)


PLOT = Command(
    "plot",
    Text("write a figure as PNG or SVG", "simpan grafik sebagai PNG atau SVG"),
    _add_plot_options,
    _plot,
)
