"""Making the installer from a frozen folder."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path, PureWindowsPath

from build_spec.bootstrap import ROOT

# A 32-bit installer also starts on 32-bit Windows, and can say there what is needed. Debian's
# 64-bit Wine cannot run one, so test builds are 64-bit.
DEFAULT_TARGET = "x86-unicode" if sys.platform == "win32" else "amd64-unicode"


def make_installer(
    folder: Path, output: Path, version: str, fast: bool, target: str = DEFAULT_TARGET
) -> None:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    with tempfile.TemporaryDirectory() as scratch:
        listing = Path(scratch) / "files.nsh"
        listing.write_text(_file_macros(folder, files), encoding="utf-8-sig")
        definitions = {
            "TARGET": target,
            "COMPRESSOR": "zlib" if fast else "/SOLID lzma",
            "VERSION": version,
            "OUTPUT": output,
            "FILE_LIST": listing,
            "ICON": ROOT / "resources" / "icons" / "napas.ico",
            "KILOBYTES": sum(path.stat().st_size for path in files) // 1024,
        }
        options = [f"-D{name}={value}" for name, value in definitions.items()]
        script = ROOT / "build_spec" / "installer" / "napas.nsi"
        subprocess.run(
            [makensis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *options, script],
            env=os.environ | {"LC_ALL": "C.UTF-8"},
            check=True,
        )


def makensis() -> str:
    """On Debian the bootstrap script has installed it; on Windows this does."""
    if not _installed() and sys.platform == "win32":
        if shutil.which("winget"):
            subprocess.run(["winget", "install", "--exact", "--id", "NSIS.NSIS"], check=False)
        if not _installed() and shutil.which("choco"):
            subprocess.run(["choco", "install", "nsis", "--yes", "--no-progress"], check=False)
    return _installed() or sys.exit("NSIS 3 is missing. Install it, then run this again.")


def _installed() -> str | None:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    return shutil.which("makensis") or shutil.which("makensis", path=usual)


def _file_macros(folder: Path, files: list[Path]) -> str:
    """Every file by name, so that uninstalling removes these and nothing else."""

    def installed(path: Path) -> str:
        relative = str(PureWindowsPath(path.relative_to(folder))).replace("$", "$$")
        return '"$INSTDIR"' if path == folder else f'"$INSTDIR\\{relative}"'

    install, current = [], None
    for path in sorted(files, key=lambda path: (path.parent, path.name)):
        if path.parent != current:
            current = path.parent
            install.append(f"SetOutPath {installed(current)}")
        install.append(f'File "{path}"')
    folders = sorted((path for path in folder.rglob("*") if path.is_dir()), reverse=True)
    macros = {
        "INSTALL_FILES": install,
        "DELETE_FILES": [f"Delete {installed(path)}" for path in files],
        "REMOVE_EMPTY_FOLDERS": [f"RMDir {installed(path)}" for path in folders],
    }
    return "".join(
        "\n".join([f"!macro {name}", *lines, "!macroend\n"]) for name, lines in macros.items()
    )
