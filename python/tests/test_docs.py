"""Runs the examples in the README and docs/, and the notebooks.

A `pycon` block is a doctest, a `python` block a script, a `console` block a shell session whose
output must match, and a `c` block a program. Blocks marked `sh` or `text` are not run.
"""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from samples import ROOT
from topocount._abi.library import PATH
from topocount._compute.catalog import known_names

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(pycon|python|console|c)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def shell(command):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        command,
        shell=True,
        check=True,
        env=os.environ | {"PATH": path, "INCLUDE": str(ROOT / "capi"), "LIB": str(PATH.parent)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ).stdout


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text())], ids=lambda p: p.name
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, code in BLOCK.findall(page.read_text()):
        if kind == "pycon":
            test = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(
                optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
            )
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        elif kind == "python":
            exec(code, names)
        elif kind == "c":
            Path("example.c").write_text(code)
        else:
            for step in re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]:
                command, _, output = step.partition("\n")
                assert shell(command) == output


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_every_descriptor_is_documented():
    text = (ROOT / "docs/descriptors.md").read_text()
    assert [name for name in known_names() if f"`{name}`" not in text] == []


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda p: p.name)
def test_notebooks(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if "Warning" in output.get("text", "")] == []
    assert any(kind.startswith("image/") for output in outputs for kind in output.get("data", {}))


def test_progress_and_processes_in_a_notebook():
    code = """
import topocount as tc
len(tc.describe(["CCO"] * 9000, parser="rdkit", n_jobs=2, progress=True))
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    bar, result = NotebookClient(notebook, timeout=300).execute().cells[0].outputs
    assert "application/vnd.jupyter.widget-view+json" in bar.data
    assert result.data["text/plain"] == "9000"
