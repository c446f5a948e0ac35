import math

import pandas as pd
import pytest

import topocount as tc
from samples import TOTALS, grid, peptide

ENTROPIES = ["matching_entropy", "independent_set_entropy"]
COUNTS = ["matching_counts", "independent_set_counts"]


def entropy(counts):
    total = sum(counts)
    return -math.fsum(p * math.log2(p) for count in counts if (p := count / total))


@pytest.mark.parametrize(
    "molecule", [peptide(150), peptide(1500), grid(13, 12)], ids=["light", "long", "wide"]
)
def test_entropies_without_the_counts_are_right_to_their_bound(molecule):
    want = [entropy(counts) for counts in tc.describe([molecule], COUNTS).iloc[0][COUNTS]]
    got = tc.describe([molecule], ENTROPIES).iloc[0][ENTROPIES].tolist()
    assert got == pytest.approx(want, rel=0, abs=1e-11)


def test_entropies_need_less_memory_than_the_counts():
    chain, limit = "C" * 14_000, 8 * 2**20
    with pytest.raises(tc.LimitError, match="max_memory"):
        tc.matching_counts(chain, max_memory=limit)
    # A path has C(n - k, k) matchings of size k.
    counts = [1]
    for k in range(7000):
        n = 14_000 - 2 * k
        counts.append(counts[-1] * n * (n - 1) // ((k + 1) * (14_000 - k)))
    found = tc.matching_entropy(chain, max_memory=limit)
    assert found == pytest.approx(entropy(counts), rel=0, abs=1e-11)


def test_workers_that_share_one_molecule_give_the_same_row():
    one, three = (tc.describe([grid(16, 15)], TOTALS + ENTROPIES, n_jobs=n) for n in (1, 3))
    pd.testing.assert_frame_equal(one, three, check_exact=True)
    assert one.error.isna().all()
