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
from core.errors import refuse
from core.model.model import LAYOUTS
from core.storage import write_atomically
from core.text import Language, Text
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
    add_output_option(parser, Text("the .png to write", "berkas .png yang ditulis"))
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
    if options.output.suffix.lower() != ".png":
        raise refuse(
            "{path}: End the name with .png.",
            "{path}: Akhiri nama dengan .png.",
            path=options.output,
        )
    width = round(read_option(WIDTH, options.width, console))
    height = round(read_option(HEIGHT, options.height, console))
    scenario = scenario_from(options, console)
    view = replace(
        scenario.view,
        layout=options.layout or scenario.view.layout,
        log_scale=options.log or scenario.view.log_scale,
        equilibrium_lines=options.equilibrium_lines or scenario.view.equilibrium_lines,
    )
    outcome = compute(scenario)
    if outcome.simulation is None:
        raise outcome.failure
    console.warn(outcome.simulation.warnings)

    from gui.application import start_without_display
    from gui.export.image import png_bytes, render
    from gui.plots.drawing import drawing_of

    start_without_display(console.language)
    drawing = drawing_of(outcome.simulation, outcome.analysis, view)
    write_atomically(options.output, png_bytes(render(drawing, width, height)))
    report_written(options, console)


PLOT = Command(
    "plot", Text("write the figure as PNG", "simpan grafik sebagai PNG"), _add_plot_options, _plot
)
