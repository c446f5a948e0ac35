"""Writes Parquet. The input's columns keep their types."""

import json
from collections.abc import Sequence
from typing import IO, Any

from topocount._compute.catalog import Column
from topocount._compute.digits import integers_as_text
from topocount._compute.results import Results
from topocount._files.chunks import CHUNK_ROWS, Chunk
from topocount._files.formats.parquet import import_pyarrow

_FORMAT = {"topocount_format": "1"}  # in the schema's metadata
_FEWEST_ROWS = CHUNK_ROWS // 16  # in a row group; an input may be one molecule
_MOST_BYTES = 2**24  # that wait for so many rows


class ParquetWriter:
    """Counts are decimal strings, since Parquet has no integer of unbounded size."""

    def __init__(self, stream: IO[bytes], columns: Sequence[Column]) -> None:
        self._pa, self._stream, self._columns = import_pyarrow(), stream, columns
        self._writer: Any = None
        self._held: list[Any] = []
        self._held_rows = self._held_bytes = 0

    def write(self, names: list[str], chunk: Chunk, results: Results) -> None:
        """Write a chunk's rows, or hold them until they make a row group."""
        pa, rows = self._pa, len(chunk.molecules)
        texts = ([None] * rows if column is None else column for column in chunk.columns)
        arrays = [pa.array(c, pa.string()) if isinstance(c, list) else c for c in texts]
        arrays += map(self._array, self._columns, results.values)
        arrays.append(pa.array(results.reasons(), pa.string()))
        table = pa.Table.from_arrays(arrays, names, metadata=_FORMAT | _for_pandas(names, chunk))
        if self._writer is None:
            self._writer = pa.parquet.ParquetWriter(self._stream, table.schema)
        self._held.append(table)
        self._held_rows += rows
        self._held_bytes += table.nbytes
        if self._held_rows >= _FEWEST_ROWS or self._held_bytes >= _MOST_BYTES:
            self._flush()

    def _flush(self) -> None:
        held, self._held, self._held_rows, self._held_bytes = self._held, [], 0, 0
        if held:
            self._writer.write_table(self._pa.concat_tables(held))

    def _array(self, column: Column, values: Any) -> Any:
        pa = self._pa
        if column.kind == "count":
            return pa.array(integers_as_text(values.tolist(), None), pa.string())
        if column.kind == "counts":
            lists = [counts and integers_as_text(counts, None) for counts in values]
            return pa.array(lists, pa.list_(pa.string()))
        type = pa.int64() if column.kind == "int" else pa.float64()
        return pa.array(values, type, from_pandas=True)

    def close(self) -> None:
        """Write the last rows and the footer."""
        if self._writer is not None:
            self._flush()
            self._writer.close()


def _for_pandas(names: list[str], chunk: Chunk) -> dict[str, str]:
    """Pass on the input's index and dtypes, under the names that its columns have now."""
    if not chunk.pandas:
        return {}
    new = dict(zip(chunk.names, names, strict=False))
    columns = []
    for entry in chunk.pandas["columns"]:
        name = new.get(entry["field_name"], entry["field_name"])
        renamed = name != entry["field_name"]
        columns.append({**entry, "name": name, "field_name": name} if renamed else entry)
    index = [new.get(i, i) if isinstance(i, str) else i for i in chunk.pandas["index_columns"]]
    # The names are text now, whatever they were.
    pandas = {**chunk.pandas, "columns": columns, "index_columns": index, "column_indexes": []}
    return {"pandas": json.dumps(pandas)}
