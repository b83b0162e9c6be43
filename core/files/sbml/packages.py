"""The root element: whether this is SBML at all, of which level, and with which packages."""

import re

from core.errors import refuse
from core.files.sbml.refusals import unsupported
from core.text import Text

_CORE = re.compile(r"http://www\.sbml\.org/sbml/level(\d)(/version\d(/core)?)?")


def optional_packages(namespace: str, tag: str, attributes: dict[str, str]) -> dict[str, str]:
    """Their names by namespace. A required one is refused."""
    core = _CORE.fullmatch(namespace)
    if tag != "sbml" or not core:
        raise refuse(
            "This XML file is not SBML. Choose an SBML model, a scenario (.json) or a model "
            "(.toml).",
            "Berkas XML ini bukan SBML. Pilih model SBML, skenario (.json), atau model (.toml).",
        )
    if core[1] not in "23":
        remedy = Text("Export it as Level 2 or 3.", "Ekspor sebagai Level 2 atau 3.")
        raise unsupported(Text.same("SBML Level {name}"), core[1], remedy)
    packages = {}
    for key, value in attributes.items():
        package, _, attribute = key.rpartition(" ")
        if package and attribute == "required":
            name = re.sub(r"/version\d+$", "", package).rpartition("/")[2]
            if value.strip() not in ("false", "0"):
                what = Text('the required SBML package "{name}"', 'paket SBML wajib "{name}"')
                remedy = Text(
                    "Export the model flattened, as core SBML.",
                    "Ekspor model sebagai SBML inti, tanpa paket.",
                )
                raise unsupported(what, name, remedy)
            packages[package] = name
    return packages
