"""What each of the Clinic's tabs has in common: it needs counts, and says if they are simulated."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from core import Clinic, Scenario, Series
from core.blocks import Answer, Caution, Explanation
from core.cases.samples import SIMULATED
from core.work import Watch
from gui.language import say, tr
from gui.state.document import Document
from gui.widgets.display import Display
from gui.widgets.form import Form
from gui.widgets.page import Page, Tab

_Show = Callable[[Series, Clinic, Watch], Display]


def clinic_tab(page: str, title: str, show: _Show, form: Callable[[Document], Form] = Form) -> Tab:
    return Tab(title, [Page(page, title, partial(_with_counts, show), follows_values=False)], form)


def _with_counts(show: _Show, scenario: Scenario, watch: Watch) -> Display:
    if (series := scenario.cases) is None:
        return Display(
            [
                Answer(tr("Start with your monthly or weekly counts.")),
                Explanation(
                    tr(
                        "Open your spreadsheet with the button on the left, or drop it on this "
                        "window. Then type your number of under-fives.\n\nNapas tells whether the "
                        "latest count is unusual, how many cases to expect, how much to stock, and "
                        "what more immunisation or earlier treatment would change. It prints all "
                        "of that on one page."
                    )
                ),
            ]
        )
    display = show(series, scenario.clinic, watch)
    warning = say(SIMULATED) if series.simulated else ""
    return replace(display, blocks=[Caution(warning), *display.blocks])
