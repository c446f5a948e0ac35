"""Builds the Go library into the wheel. Everything else is in pyproject.toml."""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent


def build_library(folder: Path) -> None:
    """Compile capi/ into `folder`."""
    if not shutil.which("go"):
        raise SystemExit(
            "error: building topocount needs Go 1.26 or later, and `go` is not on the PATH. "
            "Install Go, or install topocount from a wheel."
        )
    compiler = subprocess.run(["go", "env", "CC"], capture_output=True, text=True, check=False)
    name = shlex.split(compiler.stdout or "cc")[0]
    if not shutil.which(name):
        raise SystemExit(
            f"error: building topocount needs a C compiler, and `{name}` is not on the PATH. "
            "Install gcc or clang, or install topocount from a wheel."
        )
    library = folder.resolve() / "libtopocount.so"
    flags = ["-buildmode=c-shared", "-buildvcs=false", "-trimpath", "-ldflags=-s -w"]
    command = ["go", "build", *flags, "-o", str(library), "./capi"]
    # Level v2, any x86-64 since 2009, has the instruction that counts bits.
    environment = {"GOAMD64": "v2", **os.environ, "CGO_ENABLED": "1"}
    if subprocess.call(command, cwd=ROOT, env=environment):
        raise SystemExit("error: topocount's Go library did not compile; Go says why above.")
    library.with_suffix(".h").unlink()  # cgo's own header; capi/topocount.h is the documented one


class BuildWithLibrary(build_py):  # type: ignore[misc]
    """Puts the library beside the package's modules."""

    def run(self) -> None:
        """Build in place for an editable install, and with the C header for a wheel."""
        super().run()
        if self.editable_mode:
            build_library(ROOT / "python" / "topocount")
        else:
            build_library(Path(self.build_lib, "topocount"))
            shutil.copy(ROOT / "capi" / "topocount.h", Path(self.build_lib, "topocount"))


class PlatformDistribution(Distribution):  # type: ignore[misc]
    """A distribution that holds machine code."""

    def has_ext_modules(self) -> bool:
        """Send the package to the platform's own folder."""
        return True


class AnyPythonWheel(bdist_wheel):  # type: ignore[misc]
    """The library is loaded with ctypes, so one wheel serves every Python version."""

    def get_tag(self) -> tuple[str, str, str]:
        """Keep only the platform."""
        return "py3", "none", super().get_tag()[2]


setup(
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": AnyPythonWheel},
)
