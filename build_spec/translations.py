"""Collect the window's strings into napas_id.ts, and compile the catalogues that Napas loads.

Run it with the Python of .venv after changing a string, and again after translating it.
"""

import subprocess
import sys
from pathlib import Path

import PySide6

ROOT = Path(__file__).resolve().parent.parent
_QT_TOOLS = Path(PySide6.__file__).parent


def update(folder: Path) -> None:
    sources = sorted((ROOT / "gui").rglob("*.py"))
    options = ("-silent", "-no-obsolete", "-locations", "none", "-target-language", "id_ID")
    subprocess.run(
        [_QT_TOOLS / "lupdate", *options, *sources, "-ts", folder / "napas_id.ts"], check=True
    )
    for catalogue in folder.glob("*.ts"):
        subprocess.run([_QT_TOOLS / "lrelease", "-silent", catalogue], check=True)


if __name__ == "__main__":
    update(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "resources" / "translations")
