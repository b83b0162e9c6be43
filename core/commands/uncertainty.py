"""napas spread, napas sensitivity and napas stochastic"""

import math
from argparse import Namespace
from collections.abc import Callable, Mapping

from core.analysis import choices
from core.analysis.analyse import analyse
from core.analysis.bands import LEVELS
from core.analysis.r0_spread import R0Spread, r0_spread
from core.analysis.sensitivity import prcc, sobol
from core.analysis.spread import spread
from core.analysis.stochastic_runs import chance
from core.analysis.sweeps import elasticities
from core.arrays import Floats
from core.commands.console import Console
from core.commands.parser import Command, Parser
from core.commands.source import add_source_options, remark_on_r0, scenario_from
from core.commands.study_options import add_study_options, with_study
from core.errors import InputError
from core.scenario.scenario import Scenario
from core.scenario.study import R0
from core.text import Text, number_text

_HEADINGS = {
    "prcc": Text.same("PRCC"),
    "first_order": Text("Sobol, alone", "Sobol, sendiri"),
    "total_order": Text("Sobol, total", "Sobol, total"),
}


def _options(*names: str) -> Callable[[Parser], None]:
    def add(parser: Parser) -> None:
        add_source_options(parser)
        add_study_options(parser, *names, "runs", "seed")

    return add


def _spread(options: Namespace, console: Console) -> None:
    scenario = with_study(scenario_from(options, console), options, console)
    found, r0 = spread(scenario), r0_spread(scenario)
    remark_on_r0(analyse(scenario), console)
    console.warn(found.warnings)
    if not options.json:
        console.remarks([r0.sentence] if r0 else [])
        console.columns({"time": found.times} | _columns(found.states | found.counts))
        return
    console.data(
        _basis(scenario, found.runs)
        | {"ranges": scenario.ranges, "r0": r0 and _r0_data(r0)}
        | {"totals": {name: _by_level(values) for name, values in found.totals.items()}}
        | _bands(found.times, found.states | found.counts)
    )


def _r0_data(r0: R0Spread) -> dict[str, object]:
    return {"quantiles": _by_level(r0.quantiles), "above_one": r0.above_one, "missing": r0.missing}


def _stochastic(options: Namespace, console: Console) -> None:
    scenario = with_study(scenario_from(options, console), options, console)
    found = chance(scenario)
    console.warn(found.notes)
    if not options.json:
        console.remarks([found.sentence])
        free = {"nobody_infected": found.nobody_infected} if found.dies_out else {}
        console.columns({"time": found.times} | _columns(found.states) | free)
        return
    console.data(
        _basis(scenario, found.runs)
        | {
            "method": "exact" if found.exact else "leaping",
            "population": found.population,
            "start": found.start,
            "dies_out": found.dies_out and found.dies_out._asdict(),
            "dies_out_early": found.dies_out_early and found.dies_out_early._asdict(),
            "nobody_infected": found.dies_out and found.nobody_infected.tolist(),
            "means": {name: values.tolist() for name, values in found.means.items()},
        }
        | _bands(found.times, found.states)
    )


def _sensitivity(options: Namespace, console: Console) -> None:
    scenario = with_study(scenario_from(options, console), options, console)
    output = choices.chosen_output(scenario)
    if output == R0:
        remark_on_r0(analyse(scenario), console)
    ranked, shared = prcc(scenario), sobol(scenario)
    console.remarks(ranked.notes)
    console.warn(ranked.warnings or shared.warnings)
    indices = ranked.indices | shared.indices
    local = _elasticities(scenario) if output == R0 else {}
    if options.json:
        console.data(
            _basis(scenario, ranked.runs)
            | {"output": output, "sobol_runs": shared.runs, "ranges": ranked.ranges}
            | {
                kind: {n: each._asdict() for n, each in row.items()}
                for kind, row in indices.items()
            }
            | ({"elasticities": local} if local else {})
        )
        return
    console.say(
        Text(
            "What moves {output}, with 95% intervals:",
            "Yang memengaruhi {output}, dengan selang 95%:",
        ).format(output=choices.output_label(scenario, output))
    )
    slopes = {n: "–" if value is None else number_text(value, 4) for n, value in local.items()}
    rows: list[list[Text | str]] = [
        [
            name,
            Text("{low} to {high}", "{low} sampai {high}").format(low=low, high=high),
            *(indices[kind][name].text for kind in _HEADINGS),
            slopes.get(name, ""),
        ]
        for name, (low, high) in sorted(
            ranked.ranges.items(), key=lambda item: -indices["total_order"][item[0]].value
        )
    ]
    last = Text("Elasticity", "Elastisitas") if local else ""
    console.table([["", Text("Range", "Rentang"), *_HEADINGS.values(), last], *rows])


def _elasticities(scenario: Scenario) -> dict[str, float | None]:
    """R0 may be 0 at the scenario's own values and still vary over the ranges."""
    try:
        return {n: None if math.isnan(v) else v for n, v in elasticities(scenario).items()}
    except InputError:
        return {}


def _basis(scenario: Scenario, runs: int) -> dict[str, object]:
    return {"runs": runs, "seed": scenario.study.seed}


def _by_level(values: Floats) -> dict[str, object]:
    return dict(zip(map(str, LEVELS), values.tolist(), strict=True))


def _bands(times: Floats, bands: Mapping[str, Floats]) -> dict[str, object]:
    return {"time": times.tolist(), "bands": {n: _by_level(rows) for n, rows in bands.items()}}


def _columns(bands: Mapping[str, Floats]) -> dict[str, Floats]:
    return {
        f"{name} {100 * level:g}%": row
        for name, rows in bands.items()
        for level, row in zip(LEVELS, rows, strict=True)
    }


SPREAD = Command(
    "spread",
    Text("bands and R0 over the parameters' ranges", "pita dan R0 menurut rentang parameter"),
    _options("range"),
    _spread,
)
SENSITIVITY = Command(
    "sensitivity",
    Text("PRCC, Sobol indices and elasticities", "PRCC, indeks Sobol, dan elastisitas"),
    _options("range", "of", "group"),
    _sensitivity,
)
STOCHASTIC = Command(
    "stochastic",
    Text(
        "runs by chance, and the chance of dying out", "simulasi acak dan peluang penyakit hilang"
    ),
    _options("population"),
    _stochastic,
)
