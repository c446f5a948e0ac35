"""The package installs from the sdist, the wheel and a git URL, outside the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from samples import ROOT

PROBE = "import topocount as tc; print(tc.hosoya('c1ccccc1'), tc.__file__)"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def install(source, target, **environment):
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--target", target]
    return run(sys.executable, "-m", "pip", "install", *flags, source, env=os.environ | environment)


def check_installs(source, target, **environment):
    done = install(source, target, **environment)
    assert done.returncode == 0, done.stderr
    environment = {"PYTHONPATH": str(target), "PATH": ""}
    probe = run(sys.executable, "-c", PROBE, cwd=target.parent, env=environment)
    assert probe.stdout == f"18 {target}/topocount/__init__.py\n", probe.stderr
    command = run(target / "bin/topocount", "describe", "-", input="CCO\n", env=environment)
    assert ",0,1,3,5," in command.stdout


@pytest.fixture
def copy(tmp_path):
    ignored = shutil.ignore_patterns(".*", "build", "dist", "*.so", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, tmp_path / "source", ignore=ignored)


def test_sdist_and_wheel(copy, tmp_path):
    # This builds the wheel from the sdist.
    built = run(sys.executable, "-m", "build", "--no-isolation", copy)
    assert built.returncode == 0, built.stdout + built.stderr
    [wheel], [sdist] = (copy / "dist").glob("*.whl"), (copy / "dist").glob("*.tar.gz")
    assert "-py3-none-" in wheel.name
    assert not wheel.name.endswith("any.whl")
    assert {"topocount/py.typed", "topocount/topocount.h"} <= set(zipfile.ZipFile(wheel).namelist())
    check_installs(wheel, tmp_path / "from_wheel", PATH="")
    check_installs(sdist, tmp_path / "from_sdist")


def test_git_url(copy, tmp_path):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], [*identity, "commit", "-m", "test"]):
        run("git", *command, cwd=copy, check=True)
    check_installs(f"git+{copy.as_uri()}", tmp_path / "from_git")


@pytest.mark.parametrize(
    ("environment", "message"),
    [({"PATH": ""}, "needs Go"), ({"CC": "absent"}, "needs a C compiler")],
)
def test_a_missing_compiler_gets_a_plain_message(copy, tmp_path, environment, message):
    output = install(copy, tmp_path / "target", **environment).stderr
    assert message in output
    assert "Traceback" not in output
