"""napas simulate"""

from argparse import Namespace

from core.commands.console import Console
from core.commands.parser import Command
from core.commands.source import add_source_options, scenario_from
from core.solve.simulation import simulate
from core.text import Text


def _run(options: Namespace, console: Console) -> None:
    simulation = simulate(scenario_from(options, console))
    console.warn(simulation.warnings)
    if options.json:
        console.data({name: values.tolist() for name, values in simulation.columns.items()})
    else:
        console.columns(simulation.columns)


SIMULATE = Command(
    "simulate",
    Text("print the curves as CSV", "cetak angka kurva sebagai CSV"),
    add_source_options,
    _run,
)
