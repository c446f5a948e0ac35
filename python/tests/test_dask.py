"""`describe` on a Dask Series."""

import os
import signal
import time

import dask
import dask.dataframe as dd
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import topocount as tc
from samples import nci

SMILES = pd.Series([*nci()[:2000], None, "C1CC", "C" * 300], name="smiles")


def test_it_is_lazy_and_counts_stay_python_ints():
    def explode(_):
        raise AssertionError("computed")

    series = dd.from_pandas(SMILES, npartitions=3)
    assert isinstance(tc.describe(series.map_partitions(explode, meta=series)), dd.DataFrame)

    expected = tc.describe(SMILES, errors="ignore")
    lazy = tc.describe(series.to_frame(), errors="ignore")
    assert lazy.dtypes.equals(expected.dtypes)
    for frame in (lazy, lazy.persist(), lazy.repartition(npartitions=2)):
        pd.testing.assert_frame_equal(frame.compute(), expected)
    with pytest.raises(ValueError, match="errors must be"):
        tc.describe(series, errors="skip")


def test_a_worker_is_killed_midway(tmp_path):
    marker = tmp_path / "killed"

    def die_once(partition, partition_info=None):
        time.sleep(0.05)  # so that both workers hold results by then
        if partition_info["number"] == 5 and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return partition

    series = dd.from_pandas(SMILES, npartitions=12)
    lazy = tc.describe(series.map_partitions(die_once, meta=series), errors="ignore")
    with (
        dask.config.set({"distributed.scheduler.http.routes": []}),
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        Client(cluster),
    ):
        table = lazy.compute()
    assert marker.exists()
    pd.testing.assert_frame_equal(table, tc.describe(SMILES, errors="ignore"))
