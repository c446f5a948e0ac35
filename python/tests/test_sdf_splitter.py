"""The library's splitting of plain SDF records against the reader of all the others."""

import gzip
import random
from collections import Counter

import pytest

from differential import SCALE
from samples import mol_block
from topocount import _abi
from topocount._files.formats import sdf

FIELDS = [
    "> <id>\n7\n\n>  <melting point>  (1) \n-12.5\n\n",
    "> 12 <id> (12)\na -> b\nsecond line\n\n> <note>\n\n> <é>\n\u00a0ü\x1c\n",
    "",
]
PIECES = [*"\n\n\n  \t<<>>$(1\0\x1a\u2003", "\n$$$$", "\nM  END", "V2000", "\n> <id>\n", "\n>"]


def check_agreement(text, step):
    """Return the share of the records that are plain."""
    [scan] = _abi.split_sdf(text)
    tags = dict.fromkeys(map(str.strip, sdf._TAG.findall(text)))
    others = {tag.strip() for other in scan.others.values() for tag in sdf._TAG.findall(other)}
    assert {*scan.fields, *others} == set(tags)

    names, our_strays, strays = ["title", *tags], Counter(), Counter()
    chunks = [sdf._completed(names, plain, our_strays) for plain in _abi.split_sdf(text, step)]
    pieces = text.removesuffix("\n$$$$").split("\n$$$$")
    want = sdf._chunk(names, [r for piece in pieces for r in sdf._records(piece, strays)], strays)
    rows = [row for chunk in chunks for row in zip(chunk.molecules, *chunk.columns, strict=True)]
    assert rows == list(zip(want.molecules, *want.columns, strict=True))
    assert +our_strays == +strays
    return 1 - len(scan.others) / len(pieces)


@pytest.mark.parametrize("name", ["pubchem_explicit_h.sdf.gz", "indigo_v3000.sdf.gz"])
def test_real_files(corpus, name):
    text = gzip.decompress((corpus / "molecules" / name).read_bytes()).decode()
    assert check_agreement(f"\n{text.rstrip()}", step=100) > 0.99


def test_records_with_one_thing_changed():
    rng, shares = random.Random(1), []
    blocks = [mol_block("O"), f" a name {mol_block('C', v3000=True)}"]
    records = [f"\n{block}{fields}$$$$" for block in blocks for fields in FIELDS]
    assert check_agreement("".join(records), step=4) == 1
    for _ in range(1500 * SCALE):
        text = "".join(rng.choices(records, k=3))
        for _ in range(rng.randrange(1, 4)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice([*PIECES, "", ""]) + text[at + rng.randrange(3) :]
        shares.append(check_agreement(text, step=rng.randrange(1, 5)))
    assert 0.5 < sum(shares) / len(shares) < 0.95
