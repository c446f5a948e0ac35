"""Reads and writes Parquet. The input's columns keep their types."""

from collections.abc import Iterator, Sequence
from typing import IO, Any

from topocount._compute.catalog import Column
from topocount._compute.chunk_pipeline import Results
from topocount._errors import missing_extra
from topocount._files.chunks import CHUNK_ROWS, Chunk, FileError, ReadOptions
from topocount._files.digits import integers_as_text
from topocount._files.layout import SAMPLE_ROWS, Sample
from topocount._files.source import Source

_FORMAT = {"topocount_format": "1"}  # in the schema's metadata


def _pyarrow() -> Any:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError as error:
        raise missing_extra("pyarrow", "Parquet", "files") from error
    return pyarrow


def read_parquet(source: Source, options: ReadOptions) -> Iterator[Chunk]:
    """Stream the record batches."""
    pa = _pyarrow()
    try:
        # By default the reader would hold whole row groups, and all that it has read ahead.
        file = pa.parquet.ParquetFile(
            source.rewound(random_access=True), buffer_size=2**20, pre_buffer=False
        )
        names, column = file.schema_arrow.names, None
        for batch in file.iter_batches(CHUNK_ROWS, use_threads=False):
            if column is None:
                column = _smiles_column(names, batch.slice(0, SAMPLE_ROWS).columns, options)
            yield Chunk(names, batch.columns, _decoded(batch.columns[column].to_pylist()))
        if column is None:
            yield Chunk(names, [pa.array([], field.type) for field in file.schema_arrow], [])
    except pa.ArrowException as error:
        raise FileError(f"it is not readable as Parquet ({error})") from None


def _decoded(values: list[Any]) -> list[Any]:
    """Decode text that its writer stored as plain bytes."""
    if bytes not in set(map(type, values)):
        return values
    return [v.decode(errors="replace") if isinstance(v, bytes) else v for v in values]


def _smiles_column(names: list[str], columns: Sequence[Any], options: ReadOptions) -> int:
    texts = ([v if isinstance(v, str) else "" for v in _decoded(c.to_pylist())] for c in columns)
    return Sample(list(zip(*texts, strict=True))).smiles_column(names, options.smiles_column)


class ParquetWriter:
    """Counts are decimal strings, since Parquet has no integer of unbounded size."""

    def __init__(self, stream: IO[bytes], columns: Sequence[Column]) -> None:
        self._pa, self._stream, self._columns = _pyarrow(), stream, columns
        self._writer: Any = None

    def write(self, names: list[str], chunk: Chunk, results: Results) -> None:
        """Write one row group."""
        pa = self._pa
        arrays = [pa.array(c, pa.string()) if isinstance(c, list) else c for c in chunk.columns]
        arrays += map(self._array, self._columns, results.values)
        arrays.append(pa.array(results.reasons(), pa.string()))
        table = pa.Table.from_arrays(arrays, names, metadata=_FORMAT)
        if self._writer is None:
            self._writer = pa.parquet.ParquetWriter(self._stream, table.schema)
        self._writer.write_table(table)

    def _array(self, column: Column, values: Any) -> Any:
        pa = self._pa
        if column.kind == "count":
            return pa.array(integers_as_text(values.tolist(), None), pa.string())
        if column.kind == "counts":
            lists = [counts and integers_as_text(counts, None) for counts in values]
            return pa.array(lists, pa.list_(pa.string()))
        return pa.array(values, pa.int64() if column.kind == "int" else None, from_pandas=True)

    def close(self) -> None:
        """Write the footer."""
        if self._writer is not None:
            self._writer.close()
