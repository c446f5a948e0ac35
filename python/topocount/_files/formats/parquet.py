"""Reads Parquet. The columns keep their types."""

from collections.abc import Iterator, Sequence
from typing import Any

from topocount._errors import missing_extra
from topocount._files.chunks import CHUNK_ROWS, Chunk, FileError
from topocount._files.formats.format import Format
from topocount._files.source import Source
from topocount._files.tables.layout import SAMPLE_ROWS, Sample
from topocount._files.tables.structures import StructureReader

_SUFFIXES = (".parquet", ".pq")


def import_pyarrow() -> Any:
    """Return pyarrow, which is optional, with its Parquet module loaded."""
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError as error:
        raise missing_extra("pyarrow", "Parquet", "files") from error
    return pyarrow


def _signature(source: Source) -> bool:
    # PAR1 is also a receptor, and may head a table.
    binary = not source.head[4:5].decode("latin-1").expandtabs().isprintable()
    return source.head.startswith(b"PAR1") and (binary or source.suffix in _SUFFIXES)


def _read(source: Source) -> Iterator[Chunk]:
    pa = import_pyarrow()
    try:
        # By default the reader would hold whole row groups, and all that it has read ahead.
        file = pa.parquet.ParquetFile(
            source.rewound(random_access=True), buffer_size=2**20, pre_buffer=False
        )
        names, pandas = file.schema_arrow.names, file.schema_arrow.pandas_metadata
        pandas, ranges = _with_named_ranges_as_columns(pandas, file.metadata.num_rows)
        reader, done = None, 0
        for batch in file.iter_batches(CHUNK_ROWS, use_threads=False):
            if reader is None:
                sample = _sample(batch.slice(0, SAMPLE_ROWS).columns)
                choice = sample.choose(names, source.options.smiles_column)
                reader = StructureReader(choice, source.note)
            molecules = reader.read(_decoded(batch.columns[choice.column].to_pylist()))
            index = [pa.array(r[done : done + len(batch)], pa.int64()) for r in ranges.values()]
            yield Chunk([*names, *ranges], [*batch.columns, *index], molecules, pandas)
            done += len(batch)
        if reader is None:
            yield Chunk(names, [pa.array([], field.type) for field in file.schema_arrow], [])
        else:
            reader.finish()
    except (pa.ArrowException, OSError) as error:
        raise FileError(f"it is not readable as Parquet ({error})") from None


def _with_named_ranges_as_columns(
    pandas: dict[str, Any] | None, rows: int
) -> tuple[dict[str, Any] | None, dict[str, range]]:
    """Bring out an index of consecutive numbers, which pandas keeps only in the metadata."""
    if not pandas or not all("field_name" in entry for entry in pandas.get("columns", [{}])):
        return None, {}
    match pandas.get("index_columns"):
        case [{"name": str(name), "start": start, "stop": stop, "step": step}]:
            values = range(start, stop, step)
            if len(values) == rows and all(e["field_name"] != name for e in pandas["columns"]):
                types = {"pandas_type": "int64", "numpy_type": "int64", "metadata": None}
                columns = [*pandas["columns"], {"name": name, "field_name": name, **types}]
                return {**pandas, "index_columns": [name], "columns": columns}, {name: values}
    return pandas, {}


def _decoded(values: list[Any]) -> list[Any]:
    """Decode text that its writer stored as plain bytes."""
    if bytes not in set(map(type, values)):
        return values
    return [v.decode(errors="replace") if isinstance(v, bytes) else v for v in values]


def _sample(columns: Sequence[Any]) -> Sample:
    texts = ([v if isinstance(v, str) else "" for v in _decoded(c.to_pylist())] for c in columns)
    return Sample(list(zip(*texts, strict=True)))


FORMAT = Format("Parquet", _signature, _SUFFIXES, _read, binary=True)
