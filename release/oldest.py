"""Runs the Python tests on the x86-64 Linux wheel, with the oldest version of every dependency."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from importlib.metadata import PackageMetadata, PathDistribution
from pathlib import Path
from zipfile import Path as ZipPath

from packaging.requirements import Requirement

from release.machine import UV, WORK, run
from release.suite import INSTALL, TEST_REQUIREMENTS, pytest_arguments
from release.targets import LINUX_X86

_VENV = WORK / "oldest"


def _metadata(wheel: Path) -> PackageMetadata:
    [folder] = (path for path in ZipPath(wheel).iterdir() if path.name.endswith(".dist-info"))
    return PathDistribution(folder).metadata


def _pins(metadata: PackageMetadata) -> Iterator[str]:
    """Yield each dependency, optional or not, at exactly its lower bound."""
    for requirement in map(Requirement, metadata.get_all("Requires-Dist", [])):
        [bound] = (clause.version for clause in requirement.specifier if clause.operator == ">=")
        yield f"{requirement.name}=={bound}"


def _find_python(version: str) -> str:
    """Look on the PATH and among pyenv's versions, and settle for this Python."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for python in (*map(str, pyenv.glob(f"versions/{version}.*/bin/python")), f"python{version}"):
        if shutil.which(python) and not subprocess.call([python, "--version"]):
            return python
    print(f"warning: there is no Python {version} here, so {sys.version.split()[0]} stands in")
    return sys.executable


def main() -> None:
    """Install what is missing, and run the tests."""
    metadata, python = _metadata(LINUX_X86.wheel), _VENV / "bin" / "python"
    if not python.exists():
        oldest = _find_python(metadata["Requires-Python"].removeprefix(">="))
        run(UV, "venv", "--quiet", "--clear", "--python", oldest, _VENV)
    wheel = ("--reinstall-package", "topocount", LINUX_X86.wheel)
    run(*INSTALL, "--python", python, *wheel, *TEST_REQUIREMENTS, *_pins(metadata))
    run(python, *pytest_arguments())


if __name__ == "__main__":
    main()
