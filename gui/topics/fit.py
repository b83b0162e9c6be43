"""A model fitted to the series: the fit, its residuals, its profiles, and AIC."""

from collections.abc import Callable, Sequence
from functools import wraps

from PySide6.QtCore import QCoreApplication

from core import Fit, Text
from core.fitting.questions import open_questions
from core.fitting.wording import basis_of, r0_sentence
from core.work import Watch
from gui.fits import fit_of, rivals_of
from gui.language import say
from gui.outcome import Outcome
from gui.topics.display import Display
from gui.topics.fit_figures import fit_figure, profiles_figure, residuals_figure
from gui.topics.fit_questions import ask
from gui.topics.fit_tables import aic_table, estimates_table, residuals_table


def _with_fit(show: Callable[[Fit], Display]) -> Callable[[Outcome, Watch], Display]:
    @wraps(show)
    def topic(outcome: Outcome, watch: Watch) -> Display:
        if questions := open_questions(outcome.scenario):
            return ask(questions, bool(outcome.scenario.model.counts))
        return show(fit_of(outcome.scenario, watch))

    return topic


@_with_fit
def show_fit(found: Fit) -> Display:
    return Display(
        fit_figure(found),
        table=estimates_table(found),
        answer=say(r0_sentence(found)),
        problem=_all(found.warnings),
        remark=f"{say(basis_of(found))}. {_all(found.notes)}".strip(),
    )


@_with_fit
def show_residuals(found: Fit) -> Display:
    return Display(
        residuals_figure(found),
        table=residuals_table(found),
        problem=_all(found.warnings),
        remark=QCoreApplication.translate(
            "Fit",
            "Above 0 there were more cases than the model expects. In a good fit the dots show no "
            "pattern, and about 19 in 20 lie between -2 and 2.",
        ),
    )


@_with_fit
def show_profiles(found: Fit) -> Display:
    return Display(
        profiles_figure(found),
        problem=_all(found.warnings),
        remark=QCoreApplication.translate(
            "Fit",
            "How much worse the best fit gets when one value is held elsewhere. The 95% interval "
            "is where the curve is under the line. A flat curve means that the data cannot tell.",
        ),
    )


@_with_fit
def show_aic(found: Fit) -> Display:
    rivals = rivals_of(found)
    alone = QCoreApplication.translate(
        "Fit", "Fit another model, or estimate other values, and it joins this table."
    )
    return Display(
        table=aic_table(found, rivals),
        answer=alone if len(rivals) == 1 else "",
        remark=QCoreApplication.translate(
            "Fit",
            "Lower is better, and a difference under 2 is no difference. The best of poor fits is "
            "still poor. Listed are the fits to these same counts since Napas was opened, with "
            "the present one marked; least squares is compared only with least squares.",
        ),
    )


def _all(texts: Sequence[Text]) -> str:
    return say(Text.join(texts))
