"""Runs the Go tests on aarch64 under QEMU, and holds the aarch64 wheel to the x86-64 one."""

import csv
import math
import sys
from pathlib import Path

from release.machine import ROOT, WORK, emptied, filling, require, run
from release.suite import INSTALL
from release.targets import LINUX_ARM, LINUX_X86, Target

_SYSTEM = WORK / "arm64"


def _fetch_system() -> None:
    """Unpack Debian's arm64 Python, with lists and a state that leave the machine's apt alone."""
    if _SYSTEM.exists():
        return
    state = emptied(WORK / "download")
    (state / "status").touch()
    for folder in ("lists", "archives"):
        (state / folder / "partial").mkdir(parents=True)
    settings = {
        "APT::Architecture": "arm64",
        "APT::Architectures": "arm64",
        "Dir::Cache": state,
        "Dir::State": state,
        "Dir::State::status": state / "status",
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    run(*apt, "update")
    run(*apt, "install", "--download-only", "--no-install-recommends", "python3", "libstdc++6")
    with filling(_SYSTEM) as draft:
        (draft / "usr" / "lib").mkdir(parents=True)
        for package in (state / "archives").glob("*.deb"):
            run("dpkg-deb", "--extract", package, draft)
        if not (draft / "lib").exists():  # from Debian 13, no package brings it
            (draft / "lib").symlink_to("usr/lib")


def _main_job(target: Target, python: list[object], *for_python: str) -> list[dict[str, str]]:
    packages, output = WORK / target.tag, WORK / f"{target.tag}.csv"
    wheel = ("--reinstall-package", "topocount", target.wheel)
    run(*INSTALL, "--no-build", "--target", packages, *for_python, *wheel)
    run(*python, ROOT / "release" / "main_job.py", output, env={"PYTHONPATH": packages})
    with output.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _agree(one: str, other: str) -> bool:
    """Allow floats their last digits, since aarch64 fuses a multiplication with an addition."""
    try:
        inexact = not (one.isdigit() or other.isdigit())
        return one == other or (inexact and math.isclose(float(one), float(other), abs_tol=1e-9))
    except ValueError:
        return False


def _compare_wheels() -> None:
    _fetch_system()
    python = Path(_SYSTEM, "usr", "bin", "python3").resolve()
    version = ("--python-version", python.name.removeprefix("python"))
    for_python = ("--python-platform", "aarch64-manylinux_2_28", *version)
    emulated = _main_job(LINUX_ARM, ["qemu-aarch64", "-L", _SYSTEM, python, "-S"], *for_python)
    native = _main_job(LINUX_X86, [sys.executable, "-S"], "--python", sys.executable)
    for number, (row, expected) in enumerate(zip(emulated, native, strict=True), 1):
        for name, value in expected.items():
            if not _agree(row[name], value):
                sys.exit(f"error: row {number}: {name} is {row[name]} on aarch64, not {value}")
    print(f"The wheels agree on {len(native)} rows of {len(native[0])} columns.")


def main() -> None:
    """Install what is missing, and run both."""
    require("qemu-aarch64", "qemu-user")
    _compare_wheels()
    # capi has no Go tests, and the wheel has just run it.
    run("go", "test", "-exec", "qemu-aarch64", "./core/...", env={"GOARCH": "arm64"})


if __name__ == "__main__":
    main()
