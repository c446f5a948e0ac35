"""Files that earlier releases wrote open whole, and say what today's say."""

import csv
from pathlib import Path

import pyarrow.parquet as pq
import pytest

import topocount as tc

STORED = Path(__file__).with_name("stored")
OUTPUTS = sorted(STORED.glob("output_[0-9]*"))
COLUMNS = (
    "kekule,kekule_pi,hosoya,merrifield_simmons,matching_entropy,independent_set_entropy,"
    "matching_counts,n_atoms"
)
PI_COLUMNS = "zhang_zhang,clar_number,clar_structures,resonance_energy,huckel_gap,pi_profile"
COLUMNS_BY_RELEASE = {"output_0.1.0": COLUMNS, "output_0.2.0": f"{COLUMNS},{PI_COLUMNS}"}


def rows_of(path):
    if path.suffix == ".parquet":
        return pq.read_table(path).to_pylist()
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t" if path.suffix == ".tsv" else ","))


@pytest.mark.parametrize("stored", OUTPUTS, ids=lambda path: path.name)
def test_today_s_output_agrees(cli, tmp_path, stored):
    today = tmp_path / stored.name
    columns = COLUMNS_BY_RELEASE[stored.stem]
    assert cli("describe", STORED / "output_input.csv", "-d", columns, "-o", today)[0] == 0
    for old, new in zip(rows_of(stored), rows_of(today), strict=True):
        assert list(old) == list(new)
        for name in [name for name in old if name.endswith("entropy") and old[name]]:
            assert float(new.pop(name)) == pytest.approx(float(old.pop(name)), rel=1e-14)
        for name in [name for name in old if name.startswith(("pi_", "huckel_", "resonance_"))]:
            if old[name]:
                assert float(new.pop(name)) == pytest.approx(float(old.pop(name)), abs=1e-9)
        assert old == new
    if stored.suffix == ".parquet":
        assert pq.read_schema(stored).equals(pq.read_schema(today))


@pytest.mark.parametrize("stored", OUTPUTS, ids=lambda path: path.name)
def test_a_stored_output_is_a_whole_input(stored):
    frame = tc.describe_file(stored, "hosoya", errors="ignore").dropna(subset="hosoya")
    assert frame.id.tolist() == ["1", "3", "4"]
    assert frame.hosoya_input.map(int).tolist() == frame.hosoya.tolist()
    assert frame.note.tolist() == ["naphthalène, pure", "", "two\nlines"]
