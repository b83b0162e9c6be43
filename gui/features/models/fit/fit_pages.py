"""A model fitted to the series: the fit, its residuals, its profiles, and AIC."""

from collections.abc import Callable, Sequence
from functools import wraps

from core import Fit, Scenario, Text
from core.blocks import Answer, Caution, Figure, Remark
from core.fitting.questions import open_questions
from core.fitting.wording import basis_of, r0_sentence
from core.work import Watch
from gui.features.models.fit.figures import fit_figure, profiles_figure, residuals_figure
from gui.features.models.fit.questions import ask
from gui.features.models.fit.rivals import fit_of, rivals_of
from gui.features.models.fit.tables import aic_table, estimates_table, residuals_table
from gui.language import say, translate
from gui.widgets.display import Display
from gui.widgets.page import Show


def _with_fit(show: Callable[[Fit], Display]) -> Show:
    @wraps(show)
    def page(scenario: Scenario, watch: Watch) -> Display:
        if questions := open_questions(scenario):
            return ask(questions, bool(scenario.model.counts))
        return show(fit_of(scenario, watch))

    return page


@_with_fit
def show_fit(found: Fit) -> Display:
    return Display(
        [
            Caution(_all(found.warnings)),
            Answer(say(r0_sentence(found))),
            Figure(fit_figure(found)),
            estimates_table(found),
            Remark(f"{say(basis_of(found))}. {_all(found.notes)}".strip()),
        ]
    )


@_with_fit
def show_residuals(found: Fit) -> Display:
    return Display(
        [
            Caution(_all(found.warnings)),
            Figure(residuals_figure(found)),
            residuals_table(found),
            Remark(
                translate(
                    "Fit",
                    "Above 0 there were more cases than the model expects. In a good fit the dots "
                    "show no pattern, and about 19 in 20 lie between -2 and 2.",
                )
            ),
        ]
    )


@_with_fit
def show_profiles(found: Fit) -> Display:
    return Display(
        [
            Caution(_all(found.warnings)),
            Figure(profiles_figure(found)),
            Remark(
                translate(
                    "Fit",
                    "How much worse the best fit gets when one value is held elsewhere. The 95% "
                    "interval is where the curve is under the line. A flat curve means that the "
                    "data cannot tell.",
                )
            ),
        ]
    )


@_with_fit
def show_aic(found: Fit) -> Display:
    rivals = rivals_of(found)
    alone = translate(
        "Fit", "Fit another model, or estimate other values, and it joins this table."
    )
    return Display(
        [
            Answer(alone if len(rivals) == 1 else ""),
            aic_table(found, rivals),
            Remark(
                translate(
                    "Fit",
                    "Lower is better, and a difference under 2 is no difference. The best of poor "
                    "fits is still poor. Listed are the fits to these same counts since Napas was "
                    "opened, with the present one marked; least squares is compared only with "
                    "least squares.",
                )
            ),
        ]
    )


def _all(texts: Sequence[Text]) -> str:
    return say(Text.join(texts))
