"""A model fitted to the series: the fit, its residuals, its profiles, and AIC."""

from collections.abc import Callable, Sequence
from functools import wraps

from core import Fit, Scenario, Text
from core.blocks import Answer, Caution, Figure, Remark, Sentence
from core.fitting.questions import Question, open_questions
from core.fitting.ranking import ranked, record_of, verdict
from core.fitting.wording import answer_of, basis_of
from core.work import Watch
from gui.features.models.fit.calculation import fit_of
from gui.features.models.fit.figures import fit_figure, profiles_figure, residuals_figure
from gui.features.models.fit.tables import aic_table, estimates_table, residuals_table
from gui.language import say, say_all, tr
from gui.widgets.display import Display
from gui.widgets.page import Show

_ABOUT_AIC = Text(
    "Lower is better. These are your fits to the same counts, with the present one marked, and "
    "they are saved with the scenario. Least squares is compared only with least squares.",
    "Makin kecil makin baik. Ini semua pencocokan Anda pada data yang sama, dengan yang sekarang "
    "ditandai, dan ikut disimpan bersama skenario. Kuadrat terkecil hanya dibandingkan dengan "
    "kuadrat terkecil.",
)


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
            Caution(say_all(found.cautions)),
            Answer(say(answer_of(found))),
            Figure(fit_figure(found)),
            estimates_table(found),
            Remark(f"{say(basis_of(found))}. {say_all(found.notes)}".strip()),
        ]
    )


@_with_fit
def show_residuals(found: Fit) -> Display:
    return Display(
        [
            Caution(say_all(found.cautions)),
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
            Caution(say_all(found.cautions)),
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


def show_aic(scenario: Scenario, watch: Watch) -> Display:
    def show(found: Fit) -> Display:
        present = record_of(found, scenario.study.fits)
        rivals = ranked(scenario.study.fits, present)
        alone = tr("Fit another model, or estimate other values, and it joins this table.")
        return Display(
            [
                Answer(alone if len(rivals) == 1 else say(verdict(rivals))),
                aic_table(present, rivals),
                Remark(say(_ABOUT_AIC)),
            ]
        )

    return _with_fit(show)(scenario, watch)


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
