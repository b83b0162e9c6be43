"""napas verify"""

from argparse import Namespace
from collections import Counter

from core.analysis.verification import STATUS_LABELS, Check, summary_of, verify
from core.commands.console import Console
from core.commands.parser import Command, Parser
from core.errors import NapasError, refuse
from core.files.load_and_save import load
from core.model.library import builtin_models
from core.text import Language, Text


class VerificationFailed(NapasError):
    """The input was fine, but a result was not."""


def _add_verify_options(parser: Parser) -> None:
    about = Text("a model id or file; default: all built in", "id atau berkas model; bawaan: semua")
    parser.option("model", nargs="?", metavar="MODEL", about=about)


def _verify(options: Namespace, console: Console) -> None:
    models = [load(options.model).model] if options.model else builtin_models()
    checks = [check for model in models for check in verify(model)]
    if not checks:
        raise refuse(
            "This model's file lists no printed figures. Add them under [[published]].",
            "Berkas model ini tidak memuat angka dari makalah. Tambahkan di [[published]].",
        )
    counts, summary = Counter(check.status for check in checks), summary_of(checks)
    if options.json:
        figures = [_data(check, console.language) for check in checks]
        totals = {status: counts[status] for status in STATUS_LABELS}
        console.data({"ok": not counts["broken"], "counts": totals, "figures": figures})
    else:
        header = [Text("printed", "tercetak"), Text("computed", "terhitung")]
        for model in models:
            console.say(model.label)
            rows = [_row(check) for check in checks if check.model is model]
            console.table([["", "", *header, "", ""], *rows], indent="  ")
            console.say()
        console.say(summary)
    if counts["broken"]:
        raise VerificationFailed(summary)


def _row(check: Check) -> list[Text | str]:
    status, figure = STATUS_LABELS[check.status], check.figure
    return [figure.where, check.subject, check.printed, check.computed, status, check.note]


def _data(check: Check, language: Language) -> dict[str, object]:
    figure = check.figure
    return {
        "model": check.model.id,
        "where": figure.where[language],
        "preset": figure.preset,
        "parameters": figure.parameters,
        "of": ".".join(figure.of),
        "printed": figure.printed,
        "computed": check.value,
        "status": check.status,
        "reason": check.note[language] or None,
    }


VERIFY = Command(
    "verify",
    Text("the papers' figures beside computed ones", "angka makalah dan angka terhitung"),
    _add_verify_options,
    _verify,
)
