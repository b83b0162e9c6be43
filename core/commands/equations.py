"""napas equations"""

from argparse import Namespace
from contextlib import suppress

from core.commands.console import Console
from core.commands.parser import Command
from core.commands.source import add_source_options, scenario_with_caveats
from core.errors import InputError
from core.model.notation import equations_written
from core.reports.latex_maths import latex_block
from core.symbolic.r0_formula import r0_formula
from core.text import Text


def _equations(options: Namespace, console: Console) -> None:
    scenario = scenario_with_caveats(options, console)
    blocks = {"equations": latex_block(equations_written(scenario.model)), "r0": ""}
    with suppress(InputError):  # The caveats have said why there is no R0.
        formula = r0_formula(scenario)
        blocks["r0"] = latex_block(formula.lines)
        if formula.remark:
            console.remark(formula.remark)
    if options.json:
        console.data(blocks)
    else:
        console.say("\n".join(blocks.values()).strip())


EQUATIONS = Command(
    "equations",
    Text("the equations and R0 as LaTeX", "persamaan dan R0 sebagai LaTeX"),
    add_source_options,
    _equations,
)
