"""napas save"""

from argparse import Namespace

from core.commands.console import Console
from core.commands.parser import Command, Parser
from core.commands.source import (
    add_output_option,
    add_source_options,
    report_written,
    scenario_from,
)
from core.commands.study import add_study_options, with_study
from core.model.files import save
from core.text import Text

_LEFT_OUT = Text(
    "A model file holds no interventions, ranges or solver settings. Save a .json scenario to "
    "keep them.",
    "Berkas model tidak memuat intervensi, rentang, atau pengaturan metode hitung. Simpan sebagai "
    "skenario .json agar semuanya tersimpan.",
)


def _add_options(parser: Parser) -> None:
    add_source_options(parser)
    add_study_options(parser)
    add_output_option(
        parser, Text("a scenario .json or a model .toml", "skenario .json atau model .toml")
    )


def _run(options: Namespace, console: Console) -> None:
    scenario = with_study(scenario_from(options, console), options, console)
    save(scenario, options.output)
    has_more = (
        scenario.interventions or scenario.ranges or scenario.method != "auto" or options.points
    )
    if has_more and options.output.suffix.lower() == ".toml":
        console.warn([_LEFT_OUT])
    report_written(options, console)


SAVE = Command(
    "save",
    Text("write a scenario or a model file", "tulis berkas skenario atau model"),
    _add_options,
    _run,
)
