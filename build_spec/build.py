"""Build the Windows installer and the portable zip into dist/, or a Linux folder."""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from build_spec import nsis, wine
from build_spec.bootstrap import ROOT
from core.version import __version__

BUILD, DIST = ROOT / "build", ROOT / "dist"
WINDOWS_FOLDER = BUILD / "windows" / "Napas"
LINUX_FOLDER = DIST / f"Napas-{__version__}-linux"
INSTALLER = DIST / f"Napas-{__version__}-Setup.exe"
PORTABLE = DIST / f"Napas-{__version__}-portable.zip"
LARGEST_INSTALLER = 100_000_000

_SPEC = ROOT / "build_spec" / "napas.spec"


def main() -> None:
    parser = argparse.ArgumentParser(prog="bootstrap.py build", description=__doc__)
    parser.add_argument("--fast", action="store_true", help="compress quickly, for tests")
    parser.add_argument("--linux", action="store_true", help="build the Linux folder instead")
    options = parser.parse_args()
    if options.linux and sys.platform != "linux":
        parser.error("the Linux folder can only be built on Linux")
    DIST.mkdir(exist_ok=True)
    if options.linux:
        build_for_linux()
    else:
        build_for_windows(options.fast)


def build_for_linux() -> None:
    _freeze_natively(BUILD / "linux")
    shutil.rmtree(LINUX_FOLDER, ignore_errors=True)
    shutil.move(BUILD / "linux" / "Napas", LINUX_FOLDER)
    _report(LINUX_FOLDER)


def build_for_windows(fast: bool) -> None:
    nsis.makensis()
    if sys.platform == "win32":
        _freeze_natively(WINDOWS_FOLDER.parent)
    else:
        _freeze_under_wine(WINDOWS_FOLDER.parent)
    print("Packing ...", flush=True)
    nsis.make_installer(WINDOWS_FOLDER, INSTALLER, __version__, fast)
    shutil.make_archive(str(PORTABLE.with_suffix("")), "zip", WINDOWS_FOLDER.parent, "Napas")
    for path in (WINDOWS_FOLDER, INSTALLER, PORTABLE):
        _report(path)
    if not fast and INSTALLER.stat().st_size > LARGEST_INSTALLER:
        sys.exit(f"The installer is over its budget of {LARGEST_INSTALLER // 10**6} MB.")


def _pyinstaller(spec: str, destination: str) -> list[str]:
    places = ["--distpath", destination, "--workpath", f"{destination}-work"]
    return ["-m", "PyInstaller", "--noconfirm", "--clean", "--log-level", "WARN", *places, spec]


def _freeze_natively(destination: Path) -> None:
    print("Freezing ...", flush=True)
    subprocess.run([sys.executable, *_pyinstaller(str(_SPEC), str(destination))], check=True)


def _freeze_under_wine(destination: Path) -> None:
    print("Freezing under Wine. This gives a test build; see docs/installer.md ...", flush=True)
    with wine.fresh_wine(BUILD / "wine") as windows:
        python = wine.install_python(windows)
        arguments = _pyinstaller(windows.path(_SPEC), windows.path(destination))
        done = windows.run(python, *arguments, timeout=3000)
    print(done.stdout, done.stderr, sep="", end="")
    done.check_returncode()
    shutil.rmtree(windows.prefix, ignore_errors=True)


def _report(path: Path) -> None:
    files = [each for each in (path, *path.rglob("*")) if each.is_file() and not each.is_symlink()]
    print(f"{sum(each.stat().st_size for each in files) / 1e6:6.1f} MB  {path.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
