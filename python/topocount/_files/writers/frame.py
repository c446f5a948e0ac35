"""Gathers the table in a DataFrame."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from topocount._compute.catalog import Column
from topocount._compute.frame import as_frame
from topocount._compute.results import Results
from topocount._files.chunks import Chunk
from topocount._files.writers.header import header
from topocount._options import Counts


class FrameWriter:
    """Text stays text, and Parquet's columns keep their types."""

    def __init__(self, columns: Sequence[Column], counts: Counts) -> None:
        self._columns, self._counts = columns, counts
        self._names: Sequence[str] = []
        self._theirs: list[list[Any]] = []  # for each chunk its columns
        self._values: list[list[Any]] = []
        self._results, self._rows = Results([], {}), 0

    def write(self, chunk: Chunk, results: Results) -> None:
        """Keep a chunk's rows, but not its molecules."""
        rows = len(chunk.molecules)
        self._names = chunk.names
        self._theirs.append([[None] * rows if c is None else c for c in chunk.columns])
        self._values.append(results.values)
        self._results.errors.update((self._rows + row, e) for row, e in results.errors.items())
        self._rows += rows

    def frame(self) -> pd.DataFrame:
        """Return all the rows."""
        self._results.values = [np.concatenate(parts) for parts in zip(*self._values, strict=True)]
        theirs = [self._series(parts) for parts in zip(*self._theirs, strict=True)]
        frame = pd.concat([*theirs, as_frame(self._columns, self._results, self._counts)], axis=1)
        return frame.set_axis(header(self._names, self._columns), axis=1)

    def _series(self, parts: Sequence[Any]) -> Any:
        if isinstance(parts[0], list):
            texts = [text for part in parts for text in part]
            return pd.Series(texts, dtype="string" if self._counts == "text" or not texts else None)
        import pyarrow as pa  # which is there, since a file gave an Arrow array

        column = pa.chunked_array(parts)
        if pa.types.is_integer(column.type) and column.null_count:  # floats would lose digits
            name = str(column.type).capitalize().replace("Ui", "UI")
            return pd.Series(pd.array(column.to_pylist(), dtype=name))
        return column.to_pandas(integer_object_nulls=True)
