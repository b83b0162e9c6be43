"""What the model is, where it comes from, and how it differs from its paper."""

from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtWidgets import QFrame, QTextBrowser, QVBoxLayout

from core import Model
from core.model.quantity import Quantity
from gui.document import Document
from gui.language import say
from gui.pages.page import Page
from gui.plots.drawing import label_of
from gui.results import Results


class ModelPage(Page):
    def __init__(self, document: Document, results: Results) -> None:
        super().__init__(document, results)
        self.text = QTextBrowser(openLinks=False)
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setAccessibleName(self.tr("About the model"))
        self.text.document().setDocumentMargin(12)
        self._shown: Model | None = None
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.text)

    def refresh(self) -> None:
        model = self.document.scenario.model
        if model != self._shown:
            self._shown = model
            self.text.setHtml(self._html(model))

    def _html(self, model: Model) -> str:
        flows = [
            (f"{flow.source or ''} → {flow.target or ''}", say(flow.label), flow.rate.text)
            for flow in model.flows
        ]
        flows += [(f"{each.name} =", "", each.expression.text) for each in model.definitions]
        notes = "".join(f"<li>{escape(say(note))}</li>" for note in model.notes)
        presets = [(say(each.label), say(each.description)) for each in model.presets]
        sections = {
            self.tr("Source"): escape(model.citation),
            self.tr("Notes, and differences from the paper"): notes and f"<ul>{notes}</ul>",
            self.tr("Groups"): _table(map(_described, model.compartments)),
            self.tr("Parameters"): _table(map(_described, model.parameters)),
            self.tr("Flows between the groups"): _table(flows),
            self.tr("Presets"): _table(presets),
        }
        return f"<h2>{escape(say(model.label))}</h2>{escape(say(model.description))}" + "".join(
            f"<h3>{heading}</h3>{body}" for heading, body in sections.items() if body
        )


def _described(quantity: Quantity) -> tuple[str, str, str]:
    return label_of(quantity), say(quantity.description), say(quantity.source)


def _table(rows: Iterable[Sequence[str]]) -> str:
    body = "".join(
        f'<tr bgcolor="{"#ffffff" if index % 2 else "#f3f5f7"}">'
        + "".join(f"<td>{escape(cell)}</td>" for cell in row)
        + "</tr>"
        for index, row in enumerate(rows)
    )
    return body and f'<table width="100%" cellspacing="0" cellpadding="4">{body}</table>'
