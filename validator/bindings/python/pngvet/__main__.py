"""`python -m pngvet` runs the program that was installed with this package."""

import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path


def _program() -> Path:
    name = "pngvet.exe" if os.name == "nt" else "pngvet"
    # pip's --target puts programs beside the package, but records where they would usually be.
    places = [Path(__file__).parents[1] / "bin" / name]
    places += [Path(str(file.locate())) for file in metadata.files("pngvet") or ()
               if file.name == name]
    for place in places:
        if place.is_file():
            return place
    print("pngvet: the program is missing from this installation; install the wheel again",
          file=sys.stderr)
    sys.exit(2)


if __name__ == "__main__":
    command = [str(_program()), *sys.argv[1:]]
    # On Windows, exec would end this process at once, and so lose the exit status.
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)
