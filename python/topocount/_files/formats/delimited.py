"""Reads CSV, TSV, .smi and CXSMILES files: any text that has no other format's signature."""

import re
from collections.abc import Iterator

from topocount._files.chunks import CHUNK_CHARACTERS, CHUNK_ROWS, Chunk, FileError
from topocount._files.formats.format import Format
from topocount._files.source import Source
from topocount._files.tables.hidden_rows import structures_on_one_line
from topocount._files.tables.layout import SAMPLE_CHARACTERS, SAMPLE_ROWS, Sample
from topocount._files.tables.rows import Row, table_chunks
from topocount._files.tables.splitting import LINE_WEIGHT, SPACES, Lines, split
from topocount._files.text import CUT, too_long

_EXTENSION = re.compile(r"\s\|[^|\s][^|\n]*\|(?!\S)")
_SMI_SUFFIXES = (".smi", ".smiles", ".cxsmiles", ".ism", ".can")
_TABLE_SUFFIXES = (".csv", ".tsv")


def _read(source: Source) -> Iterator[Chunk]:
    """Find the delimiter and the layout in the first lines, and then stream."""
    lines, suffix, wanted = (
        Lines(source.text(cut=True)),
        source.suffix,
        source.options.smiles_column,
    )
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines.at(0) or ""):
        lines.drop(1)
    count = _sample_lines(lines)
    if count == 1 and lines.at(1) is None and structures_on_one_line(lines.at(0) or "") > 2:
        source.note("its one line is one row; for a row each, put each structure on its own line")
    delimiter = declared[1] if declared else _find_delimiter(lines, count, suffix)

    (rows, used), fields = split(lines, count, delimiter), None
    smi = suffix in _SMI_SUFFIXES or (delimiter == SPACES and suffix not in _TABLE_SUFFIXES)
    declared_smiles = suffix in _SMI_SUFFIXES
    layout = Sample(rows, smi=smi, declared=declared_smiles).layout(wanted)
    if delimiter == SPACES:
        # The last field may hold spaces, as a name does.
        fields = len(rows[layout.start - 1]) if layout.has_header else 0
        fields = max(fields, layout.column + 1 + (fields < 2))
        rows, used = split(lines, count, delimiter, fields)
        layout = Sample(rows, smi=smi, declared=declared_smiles).layout(wanted)
    lines.drop(used)
    return table_chunks(layout, rows, _blocks(lines, delimiter, fields), source.note, delimiter)


def _sample_lines(lines: Lines) -> int:
    count = filled = size = 0
    while filled < SAMPLE_ROWS and size < SAMPLE_CHARACTERS:
        if (line := lines.at(count)) is None:
            break
        count, size = count + 1, size + len(line) + LINE_WEIGHT
        filled += bool(line.strip()) and not re.match(r"#(?!\d)", line)
    if count and all(line.endswith(CUT) for line in lines.first(count)):
        raise FileError(str(too_long("a line")))
    return count


def _blocks(lines: Lines, delimiter: str, fields: int | None) -> Iterator[list[Row]]:
    size = CHUNK_CHARACTERS // 32
    while count := lines.fill(size):
        rows, used = split(lines, count, delimiter, fields)
        lines.drop(used)
        yield rows
        size = min(CHUNK_CHARACTERS, CHUNK_ROWS * size // len(rows))


def _find_delimiter(lines: Lines, count: int, suffix: str) -> str:
    """Pick the delimiter that sets most structures apart. The file's name only breaks ties."""
    text = "\n".join(lines.first(count))
    top = text.lstrip().partition("\n")[0]
    order = [",", ";", "\t", SPACES] if suffix == ".csv" else ["\t", SPACES, ",", ";"]
    if not _EXTENSION.search(text):
        order.append("|")
    for mark in ",;":  # an InChI has both in it, and a list of them does not quote it
        inside = re.search(rf"(?<!\S)InChI=[^\s\"]*{mark}[\d;/(]+[-H,;/()]", text)
        if inside and (mark not in top or "InChI=" in top):
            order.remove(mark)
    samples = {delimiter: Sample(split(lines, count, delimiter)[0]) for delimiter in order}
    # Spaces cut element symbols out of any text, such as a mol block, but they are no evidence.
    holding = [mark for mark in order if samples[mark].holds_structures()] or order
    counts = {mark: samples[mark].most_structures() * (mark in holding) for mark in order}
    most = max(counts.values())

    def merit(delimiter: str) -> tuple[bool, bool, int, bool]:
        sample, found = samples[delimiter], counts[delimiter]
        # Spaces split anything, so a real delimiter wins with a header, or with nearly as many.
        table = sample.width > 1 and delimiter != SPACES
        named = table and sample.names_structures() and not sample.has_lone_name()
        return named, table and found >= 0.9 * most > 0, found, table

    narrow = all(sample.width == 1 for mark, sample in samples.items() if mark in ",;\t")
    if suffix in _TABLE_SUFFIXES and narrow and samples[order[0]].has_lone_name():
        return order[0]  # a table of one column, though its cells may hold spaces
    best = max(order, key=merit)
    if samples[best].width == 1 and suffix not in _TABLE_SUFFIXES and '"' not in text:
        return SPACES  # some lines may have names
    return best


FORMAT = Format("a table", lambda _: True, _TABLE_SUFFIXES + _SMI_SUFFIXES, _read)
