"""napas about"""

from argparse import Namespace

from core.commands.console import Console
from core.commands.parser import Command
from core.solve.native import machine
from core.solve.native.description import solver_in_use
from core.text import Text
from core.version import __version__


def _run(options: Namespace, console: Console) -> None:
    if options.json:
        target = machine.host()
        native = target and {"processor": target.processor, "lanes": target.lanes}
        console.data({"version": __version__, "native": native})
    else:
        console.say(f"Napas {__version__}")
        console.say(solver_in_use())


ABOUT = Command(
    "about",
    Text("the version, and the solver in use", "versi dan mesin hitung yang dipakai"),
    lambda parser: None,
    _run,
)
