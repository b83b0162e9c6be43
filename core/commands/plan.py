"""napas plan, and the options that set a plan."""

from argparse import Namespace
from dataclasses import replace

from core.analysis.estimate import Estimate
from core.clinic.what_if.amounts import amount
from core.clinic.what_if.plan import Plan, plan
from core.commands.cases import add_case_file, add_case_options, series_from
from core.commands.clinic_options import add_clinic_options, clinic_from, flag_of, read_flag
from core.commands.console import Console, finite_or_none
from core.commands.parser import Command, Parser
from core.errors import located, refuse, unknown
from core.scenario.clinic import EXPECTED, Clinic
from core.scenario.plan_quantities import (
    ASSUMPTIONS,
    CASE_FATALITY,
    COSTS,
    LEVERS,
    MORTALITY,
    MORTALITY_PCV,
    YEARS,
)
from core.scenario.plan_settings import PlanSettings
from core.scenario.provinces import PROVINCE
from core.text import Language, Text, excerpt
from core.typed_numbers import read_number

_ASSUMED = {each.name: each for assumption in ASSUMPTIONS for each in assumption.quantities}
_ASSUMED[MORTALITY_PCV.name] = MORTALITY_PCV


def add_plan_options(parser: Parser) -> None:
    """All optional, and --population among them."""
    add_clinic_options(parser)
    parser.option("--province", metavar="NAME", about=PROVINCE)
    about = Text("expected pneumonia, percent a year", "perkiraan pneumonia, persen per tahun")
    parser.option("--expected-percent", metavar="P", about=about)
    for lever in LEVERS:
        about = Text("{label}: today and the target", "{label}: saat ini dan target")
        if lever.national is not None:
            about = Text(
                "{label}: today and the target; without FROM, the scenario's or the national one",
                "{label}: saat ini dan target; tanpa FROM, dipakai angka skenario atau nasional",
            )
        parser.option(f"--{lever.name}", metavar="FROM:TO", about=about.format(label=lever.label))
    about = Text(
        "under-five pneumonia deaths per 1,000 live births, before PCV; default: the national 4",
        "kematian balita akibat pneumonia per 1.000 kelahiran hidup, sebelum ada PCV; bawaan: "
        "angka nasional, 4",
    )
    parser.option("--mortality", metavar="N", about=about)
    parser.option("--years", metavar="N", about=Text("1 to 10; default: 5", "1-10; bawaan: 5"))
    for cost in COSTS:
        parser.option(flag_of(cost), metavar="RUPIAH", about=cost.label)
    about = Text(
        "change one of {names}, or its _low or _high end; or mortality_pcv; repeatable",
        "ubah salah satu dari {names}, batas _low atau _high-nya, atau mortality_pcv; boleh "
        "berulang",
    ).format(names=", ".join(each.name for each in ASSUMPTIONS))
    parser.option("--assume", action="append", default=[], metavar="NAME=VALUE", about=about)


def with_plan_options(clinic: Clinic, options: Namespace, console: Console) -> Clinic:
    if options.province is not None:
        with located("--province"):
            clinic = replace(clinic, province=options.province, expected_percent=None)
    if options.expected_percent is not None:
        percent = read_flag(EXPECTED, options.expected_percent.removesuffix("%"), console)
        clinic = replace(clinic, expected_percent=percent)
    return replace(clinic, plan=_settings(clinic.plan, options, console))


def _settings(stored: PlanSettings, options: Namespace, console: Console) -> PlanSettings:
    values: dict[str, float] = {}
    for lever in LEVERS:
        if (typed := getattr(options, lever.name)) is not None:
            with located(f"--{lever.name} {excerpt(typed)}"):
                *first, target = _ends(typed, lever.today.kind == "share")
                today = first[0] if first else stored.ends(lever)[0]
                values[lever.today.name] = lever.today.check(today)
                values[lever.target.name] = lever.target.check(target)
            before = lever.today.spoken(today)
            if today == lever.national:
                before = Text.join([before, Text("(the national figure)", "(angka nasional)")])
            ends = Text.join([before, lever.today.spoken(target)], " → ")
            console.remark(Text.join([lever.label, ends], ": "))
    for quantity in (YEARS, MORTALITY.value, *COSTS):
        if (typed := getattr(options, quantity.name)) is not None:
            values[quantity.name] = read_flag(quantity, typed, console)
    for typed in options.assume:
        name, equals, number = (part.strip() for part in typed.partition("="))
        with located(f"--assume {excerpt(typed)}"):
            if not equals:
                raise refuse(
                    "Write NAME=VALUE, such as case_fatality=0.2%.",
                    "Tulis NAMA=NILAI, misalnya case_fatality=0,2%.",
                )
            if name not in _ASSUMED:
                raise unknown(Text("assumption", "asumsi"), name, _ASSUMED)
            values[name] = _ASSUMED[name].read(number)
        console.remark(Text.join([Text.same(name), _ASSUMED[name].spoken(values[name])], " = "))
    if all(any(n.startswith(each.name) for n in values) for each in (MORTALITY, CASE_FATALITY)):
        raise refuse(
            "Deaths follow either mortality or case_fatality. Give only one of them.",
            "Kematian mengikuti mortality atau case_fatality. Berikan salah satunya saja.",
        )
    return stored.with_values(values)


def _ends(typed: str, share: bool) -> list[float]:
    """Bare shares are percentages where one is above 1, or the other has a % sign.

    Without FROM, only the target is given back.
    """
    ends = [end.strip() for end in typed.split(":")]
    if len(ends) != 2:
        raise refuse(
            "Write today's value and the target as FROM:TO, such as {example}.",
            "Tulis nilai saat ini dan target sebagai DARI:KE, misalnya {example}.",
            example="40%:90%" if share else "3:1",
        )
    ends = ends if ends[0] else ends[1:]
    bare = [read_number(end) for end in ends if not end.endswith("%")]
    if share and (len(bare) < len(ends) or max(bare) > 1):
        if any(0 < number <= 1 for number in bare):
            raise refuse(
                "This mixes a share with a percentage. Write both alike: 40%:90% or 0.4:0.9.",
                "Proporsi dan persen tercampur. Tulis keduanya seragam: 40%:90% atau 0,4:0,9.",
            )
        ends = [end.removesuffix("%") + "%" for end in ends]
    return [read_number(end, share=share) for end in ends]


def _add_options(parser: Parser) -> None:
    add_case_file(parser)
    add_plan_options(parser)
    add_case_options(parser)


def _plan(options: Namespace, console: Console) -> None:
    series = series_from(options.file, options, console)
    clinic = with_plan_options(clinic_from(options, series, console), options, console)
    if clinic.population is None:
        raise refuse(
            "The plan needs the number of under-fives. Add it, as in --population 3000.",
            "Rencana memerlukan jumlah balita. Tambahkan, misalnya --population 3000.",
        )
    found = plan(series, clinic)
    console.warn(found.warnings)
    if options.json:
        console.data(_data(found, clinic, console.language))
        return
    console.say(Text.join([found.change, *found.sentences], "\n"))
    console.say()
    header = [
        Text("Year", "Tahun"),
        Text("Cases averted", "Kasus dicegah"),
        Text("Deaths averted", "Kematian dicegah"),
    ]
    rows: list[list[Text | str]] = [
        [str(row.year), _cell(row.cases_averted), _cell(row.deaths_averted)]
        for row in found.by_year
    ]
    console.table([header, *rows])
    console.say()
    console.say(
        Text.join(dict.fromkeys((found.basis, *found.assumption_lines, *found.notes)), "\n")
    )


def _cell(estimate: Estimate) -> Text:
    value, low, high = map(amount, estimate)
    return Text("{value} ({low} to {high})", "{value} ({low} sampai {high})").format(
        value=value, low=low, high=high
    )


def _numbers(name: str, value: object) -> dict[str, object]:
    """An estimate is a plain number, with its range under a key of its own."""
    if value is None:
        return {name: None, f"{name}_interval": None}
    if not isinstance(value, Estimate):
        return {name: value}
    high = finite_or_none(value.high)
    return {name: value.value, f"{name}_interval": {"low": value.low, "high": high}}


def _data(found: Plan, clinic: Clinic, language: Language) -> dict[str, object]:
    data: dict[str, object] = {"population": clinic.population, "counted": clinic.counted}
    for name in _NUMBERS:
        data |= _numbers(name, getattr(found, name))
    data["by_year"] = [
        {k: v for name, value in row._asdict().items() for k, v in _numbers(name, value).items()}
        for row in found.by_year
    ]
    data |= {"change": found.change[language], "basis": found.basis[language]}
    data["deaths_basis"] = found.deaths_basis[language]
    for name in ("sentences", "warnings", "notes", "assumption_lines"):
        data[name] = [each[language] for each in getattr(found, name)]
    return data | {"settings": clinic.plan.values}


_NUMBERS = (
    *("years", "cases_baseline", "cases_averted", "deaths_baseline", "deaths_averted"),
    *("sick_baseline", "extra_treated", "cost", "cost_per_case_averted"),
)

PLAN = Command(
    "plan",
    Text(
        "what immunisation or treatment would change", "dampak perubahan imunisasi atau pengobatan"
    ),
    _add_options,
    _plan,
)
