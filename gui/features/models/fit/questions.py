"""What the Fit tab asks for before it can fit."""

from collections.abc import Sequence

from core.blocks import Answer, Sentence
from core.fitting.questions import Question
from gui.language import translate
from gui.widgets.display import Display


def ask(questions: Sequence[Question], has_counts: bool) -> Display:
    steps: dict[Question, str] = {
        "cases": translate(
            "Fit", "There is no series to fit yet. Open or paste your counts on the Cases tab."
        ),
        "estimate": translate(
            "Fit",
            "Under Estimate, tick the values that the data should decide. Begin with one or two.",
        ),
        "observe": translate(
            "Fit",
            "Under The data are, choose what was counted: new cases in each period, or the people "
            "in a group on the day.",
        ),
        "time_unit": translate(
            "Fit",
            "This model does not say whether its rates are per day, week, month or year. Choose "
            "one.",
        ),
        "population": translate(
            "Fit",
            "This model's groups are shares, and the data count people. Type the population and "
            "press Enter.",
        ),
    }
    if not has_counts:
        steps["observe"] = translate(
            "Fit",
            "Under The data are, choose the group whose people were counted on the day. If the "
            "data are new cases, first edit the model and add a row under Counts.",
        )
    about = translate("Fit", "A fit finds the values that bring the model closest to your counts.")
    asked = questions[:1] if "cases" in questions else questions
    return Display([Answer(about), *(Sentence(steps[each]) for each in asked)])
