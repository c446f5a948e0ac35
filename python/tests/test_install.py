"""The package installs from a wheel built from the sdist, and a git URL, outside the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from samples import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("go"), reason="building needs Go for this system")

PROBE = "import topocount as tc; print(tc.hosoya('c1ccccc1'), tc.__file__)"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def install(source, target, **environment):
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--target", target]
    return run(sys.executable, "-m", "pip", "install", *flags, source, env=os.environ | environment)


def check_installs(source, target, **environment):
    done = install(source, target, **environment)
    assert done.returncode == 0, done.stderr
    environment = os.environ | {"PYTHONPATH": str(target), "PATH": ""}
    probe = run(sys.executable, "-c", PROBE, cwd=target.parent, env=environment)
    assert probe.stdout == f"18 {target / 'topocount' / '__init__.py'}\n", probe.stderr
    [script] = (target / "bin").glob("topocount*")
    command = run(script, "describe", "-", input="CCO\n", env=environment)
    assert ",0,1,3,5," in command.stdout


@pytest.fixture
def copy(tmp_path):
    built = ("build", "dist", "libtopocount.*", "*.egg-info", "__pycache__")
    ignored = shutil.ignore_patterns(".*", *built)
    return shutil.copytree(ROOT, tmp_path / "source", ignore=ignored)


def test_sdist_and_wheel(copy, tmp_path):
    # This builds the wheel from the sdist.
    built = run(sys.executable, "-m", "build", "--no-isolation", copy)
    assert built.returncode == 0, built.stdout + built.stderr
    [wheel] = (copy / "dist").glob("*.whl")
    assert "-py3-none-" in wheel.name
    assert not wheel.name.endswith("any.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = {name.split("/", 1)[1] for name in archive.namelist()}
    assert {"py.typed", "topocount.h", "licenses/gonum.org/v1/gonum/LICENSE"} <= names
    check_installs(wheel, tmp_path / "from_wheel", PATH="")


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
