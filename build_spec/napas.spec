# PyInstaller's recipe for one folder with both executables, on Windows and on Linux.
import sys
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.config import CONF

ROOT = Path(CONF["specpath"]).parent
sys.path.insert(0, str(ROOT))

from build_spec import contents, licences  # noqa: E402

WINDOWS = sys.platform == "win32"

analysis = Analysis(
    [str(ROOT / "build_spec" / "launcher.py")],
    pathex=[str(ROOT)],
    datas=contents.resource_files() + contents.library_files(),
    excludes=contents.UNUSED_MODULES,
    runtime_hooks=[str(ROOT / "build_spec" / "wine_hook.py")] if WINDOWS else [],
)
if not WINDOWS:
    analysis.exclude_system_libraries(list_of_exceptions=["libpython*"])
binaries = [entry for entry in analysis.binaries if contents.is_used(entry[0])]
datas = [entry for entry in analysis.datas if contents.is_used(entry[0])]
modules = PYZ(analysis.pure)

# Windows names ignore case, so the console program cannot be called napas.exe.
executables = [
    EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,
        contents_directory="napas-runtime",
        icon=str(ROOT / "resources" / "icons" / "napas.ico") if WINDOWS else None,
        version=contents.version_information(name) if WINDOWS else None,
    )
    for name, console in (("Napas", False), ("napas-cli", True))
]
folder = COLLECT(*executables, binaries, datas, upx=False, name="Napas")
licences.write(Path(folder.name) / "napas-licences", [entry[0] for entry in analysis.pure])
