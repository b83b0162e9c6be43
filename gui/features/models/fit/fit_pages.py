"""A model fitted to the series: the fit, its residuals, its profiles, and AIC."""

from collections.abc import Callable, Sequence
from functools import wraps

from core import Fit, Scenario
from core.blocks import Answer, Caution, Figure, Remark, Sentence
from core.fitting.questions import Question, open_questions
from core.fitting.wording import basis_of, r0_sentence
from core.work import Watch
from gui.features.models.fit.figures import fit_figure, profiles_figure, residuals_figure
from gui.features.models.fit.rivals import fit_of, rivals_of
from gui.features.models.fit.tables import aic_table, estimates_table, residuals_table
from gui.language import say, say_all, tr
from gui.widgets.display import Display
from gui.widgets.page import Show


def _with_fit(show: Callable[[Fit], Display]) -> Show:
    @wraps(show)
    def page(scenario: Scenario, watch: Watch) -> Display:
        if questions := open_questions(scenario):
            return _ask(questions, bool(scenario.model.counts))
        return show(fit_of(scenario, watch))

    return page


@_with_fit
def show_fit(found: Fit) -> Display:
    return Display(
        [
            Caution(say_all(found.warnings)),
            Answer(say(r0_sentence(found))),
            Figure(fit_figure(found)),
            estimates_table(found),
            Remark(f"{say(basis_of(found))}. {say_all(found.notes)}".strip()),
        ]
    )


@_with_fit
def show_residuals(found: Fit) -> Display:
    return Display(
        [
            Caution(say_all(found.warnings)),
            Figure(residuals_figure(found)),
            residuals_table(found),
            Remark(
                tr(
                    "Above 0 there were more cases than the model expects. In a good fit the dots "
                    "show no pattern, and about 19 in 20 lie between -2 and 2."
                )
            ),
        ]
    )


@_with_fit
def show_profiles(found: Fit) -> Display:
    return Display(
        [
            Caution(say_all(found.warnings)),
            Figure(profiles_figure(found)),
            Remark(
                tr(
                    "How much worse the best fit gets when one value is held elsewhere. The 95% "
                    "interval is where the curve is under the line. A flat curve means that the "
                    "data cannot tell."
                )
            ),
        ]
    )


@_with_fit
def show_aic(found: Fit) -> Display:
    rivals = rivals_of(found)
    alone = tr("Fit another model, or estimate other values, and it joins this table.")
    return Display(
        [
            Answer(alone if len(rivals) == 1 else ""),
            aic_table(found, rivals),
            Remark(
                tr(
                    "Lower is better, and a difference under 2 is no difference. The best of poor "
                    "fits is still poor. Listed are the fits to these same counts since Napas was "
                    "opened, with the present one marked; least squares is compared only with "
                    "least squares."
                )
            ),
        ]
    )


def _ask(questions: Sequence[Question], has_counts: bool) -> Display:
    """For what must be known before a fit can start."""
    steps: dict[Question, str] = {
        "cases": tr("There is no series to fit yet. Open or paste your counts on the Cases tab."),
        "estimate": tr(
            "Under Estimate, tick the values that the data should decide. Begin with one or two."
        ),
        "observe": tr(
            "Under The data are, choose what was counted: new cases in each period, or the people "
            "in a group on the day."
        ),
        "time_unit": tr(
            "This model does not say whether its rates are per day, week, month or year. Choose "
            "one."
        ),
        "population": tr(
            "This model's groups are shares, and the data count people. Type the population and "
            "press Enter."
        ),
    }
    if not has_counts:
        steps["observe"] = tr(
            "Under The data are, choose the group whose people were counted on the day. If the "
            "data are new cases, first edit the model and add a row under Counts."
        )
    about = tr("A fit finds the values that bring the model closest to your counts.")
    asked = questions[:1] if "cases" in questions else questions
    return Display([Answer(about), *(Sentence(steps[each]) for each in asked)])
