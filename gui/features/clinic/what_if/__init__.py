"""What if: what higher immunisation or more treatment would avert."""

from core import Clinic, Plan, Series, Text, plan
from core.blocks import Answer, Bands, Caution, Curve, Drawing, Explanation, Figure, Remark, Table
from core.work import Watch
from gui.features.clinic.figure_parts import BLUE, RED, SOLID
from gui.features.clinic.tab import clinic_tab
from gui.features.clinic.what_if.levers import Levers
from gui.language import say, translate
from gui.widgets.display import Display
from gui.widgets.page import Tab


def tab() -> Tab:
    return clinic_tab("what-if", translate("Clinic", "&3  What if"), show_what_if, Levers)


def show_what_if(series: Series, clinic: Clinic, watch: Watch) -> Display:
    found = plan(series, clinic, watch)
    first, *others = found.sentences
    return Display(
        [
            Caution(say(Text.join(found.warnings))),
            Answer(say(first)),
            Explanation(say(Text.join(others))),
            Figure(averted_figure(found)),
            Remark(say(found.basis)),
        ],
        notes=[*map(say, found.notes)],
        numbers=plan_table(found),
    )


def averted_figure(found: Plan) -> Drawing:
    years = found.months / 12
    caption = translate("Clinic", "{share}% range")
    outcomes = {
        translate("Clinic", "Cases averted"): found.averted_cases_over_time,
        translate("Clinic", "Deaths averted"): found.averted_deaths_over_time,
    }
    return Drawing(
        title=translate("Clinic", "What the change would avert"),
        subtitle=say(found.change),
        across_title=translate("Clinic", "Years from now"),
        value_title=translate("Clinic", "Total so far"),
        curves=tuple(
            Curve(label, style, years, rows[2], dashes=SOLID, bands=Bands(years, rows, caption))
            for style, (label, rows) in zip((BLUE, RED), outcomes.items(), strict=True)
        ),
        across_range=(0.0, float(years[-1])),
        stops=years,
        in_panels=True,
    )


def plan_table(found: Plan) -> Table:
    low = translate("Clinic", "{share}%: from").format(share=95)
    high = translate("Clinic", "{share}%: to").format(share=95)
    header = [
        translate("Clinic", "Years from now"),
        *(translate("Clinic", "Cases averted so far"), low, high),
        *(translate("Clinic", "Deaths averted so far"), low, high),
    ]
    totals = found.averted_cases_over_time, found.averted_deaths_over_time
    rows = [
        [month / 12, *(float(f"{each[row, column]:.3g}") for each in totals for row in (2, 0, 4))]
        for column, month in enumerate(found.months.tolist())
        if month and month % 12 == 0
    ]
    return Table(header, rows)
