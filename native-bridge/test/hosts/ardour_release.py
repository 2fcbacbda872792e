"""Which Ardour the tests run: the system's version 7, or the tree in TACTUS_ARDOUR from scripts/unpack-ardour."""

import os
from pathlib import Path

TREE = Path(os.environ.get("TACTUS_ARDOUR", "/"))
PROGRAMS = min(TREE.glob("usr/lib/ardour[0-9]"), default=TREE / "usr/lib/ardour7")
NAME = PROGRAMS.name
VERSION = int(NAME[-1])
SETTINGS = TREE / "etc" / NAME
ENVIRONMENT = {
    "ARDOUR_DATA_PATH": str(TREE / "usr/share" / NAME),
    "ARDOUR_CONFIG_PATH": str(SETTINGS),
    "ARDOUR_DLL_PATH": str(PROGRAMS),
    "VAMP_PATH": str(PROGRAMS / "vamp"),
    "GTK_PATH": f"{SETTINGS}:{PROGRAMS}",
}


def command(pattern: str) -> list[str]:
    """The start of a command line for one of Ardour's programs. An unpacked one runs on its own C library."""
    (program,) = PROGRAMS.glob(pattern)
    if TREE.parent == TREE:
        return ["env", f"LD_LIBRARY_PATH={PROGRAMS}", str(program)]
    (loader,) = TREE.glob("usr/lib/*-linux-gnu/ld-linux*")
    folders = [PROGRAMS, *(loader.parent / name for name in ("", "pulseaudio", "blas", "lapack"))]
    path = ":".join(map(str, folders))
    return ["env", f"GCONV_PATH={loader.parent / 'gconv'}", str(loader), "--library-path", path, str(program)]
