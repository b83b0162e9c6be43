"""The editor's five tables."""

from PySide6.QtCore import QObject

from core.files.editing.draft import Section
from gui.features.editor.rows import Column


class Sections(QObject):
    def tables(self) -> dict[Section, tuple[str, str, list[Column]]]:
        """Each with its title, a line of advice, and its columns."""
        name = Column("name", self.tr("Name"), about=self.tr("Renaming updates every use."))
        label = Column("label", self.tr("Meaning"))
        kinds = {
            "": self.tr("number"),
            "rate": self.tr("rate"),
            "share": self.tr("share"),
            "headcount": self.tr("people"),
        }
        return {
            "compartments": (
                self.tr("Groups"),
                self.tr("The compartments. Tick each that carries the infection, latent ones too."),
                [
                    name,
                    label,
                    Column("initial", self.tr("At the start")),
                    Column("infected", self.tr("Infected"), "tick"),
                ],
            ),
            "flows": (
                self.tr("Flows"),
                self.tr("People who move in each unit of time, such as beta * S * I / N."),
                [
                    Column("from", self.tr("From"), "choice", options={"": self.tr("(birth)")}),
                    Column("to", self.tr("To"), "choice", options={"": self.tr("(death)")}),
                    Column("rate", self.tr("Rate"), "formula", self._syntax()),
                    Column("infection", self.tr("New infection"), "tick"),
                ],
            ),
            "parameters": (
                self.tr("Parameters"),
                self.tr("Each gets a slider. A name such as beta is shown as its Greek letter."),
                [
                    name,
                    label,
                    Column("value", self.tr("Value")),
                    Column("kind", self.tr("Kind"), "choice", options=kinds),
                ],
            ),
            "definitions": (
                self.tr("Definitions"),
                self.tr("Short names for formulas that are used again, such as N for S + I + R."),
                [name, Column("rate", self.tr("Formula"), "formula", self._syntax())],
            ),
            "counts": (
                self.tr("Counts"),
                self.tr("Rates that are added up over time, such as cases. They move nobody."),
                [name, label, Column("rate", self.tr("Rate"), "formula", self._syntax())],
            ),
        }

    def _syntax(self) -> str:
        return self.tr(
            "Use names, numbers with a decimal point, t for the time, PI, + - * / ^, brackets, and "
            "exp log sqrt sin cos abs min max."
        )
