"""napas report. Qt is imported late, so that the other commands start quickly."""

from argparse import Namespace
from dataclasses import replace

from core.commands.cases import add_case_file, add_case_options, series_from
from core.commands.clinic_options import add_forecast_options, clinic_from
from core.commands.console import Console
from core.commands.parser import Command, Parser
from core.commands.plan import add_plan_options, with_plan_options
from core.commands.source import add_output_option, report_written
from core.errors import refuse
from core.storage import write_atomically
from core.text import Text, excerpt
from core.work import UNWATCHED


def _add_options(parser: Parser) -> None:
    add_case_file(parser)
    add_output_option(parser, Text("the .pdf or .xlsx to write", "berkas .pdf atau .xlsx tujuan"))
    parser.option("--name", about=Text("the clinic's name", "nama puskesmas"))
    add_forecast_options(parser)
    add_plan_options(parser)
    add_case_options(parser)


def _report(options: Namespace, console: Console) -> None:
    if (suffix := options.output.suffix.lower()) not in (".pdf", ".xlsx"):
        raise refuse(
            "{path}: End the name with .pdf or .xlsx.",
            "{path}: Akhiri nama dengan .pdf atau .xlsx.",
            path=options.output,
        )
    series = series_from(options.file, options, console)
    clinic = with_plan_options(clinic_from(options, series, console), options, console)
    if options.name is not None:
        clinic = replace(clinic, name=excerpt(options.name, 200))

    from gui.application import start_without_display
    from gui.clinic.report import report_of
    from gui.export.report_page import report_pdf
    from gui.export.workbook import report_workbook

    start_without_display(console.language)
    report = report_of(series, clinic, UNWATCHED)
    write_atomically(options.output, (report_pdf if suffix == ".pdf" else report_workbook)(report))
    report_written(options, console)


REPORT = Command(
    "report",
    Text("write a clinic's one-page report", "tulis laporan satu halaman untuk puskesmas"),
    _add_options,
    _report,
)
