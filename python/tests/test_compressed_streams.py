"""Each stream of a compressed file is read, or the file is refused."""

import bz2
import gzip
import io
import lzma
import shutil
import struct
import subprocess
import sys
import zipfile

import pytest

import topocount as tc

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

PACKERS = {"gzip": gzip, "bzip2": bz2, "xz": lzma, "zstd": zstd}
NAMES = [f"m{i}" for i in range(30)]
THIRDS = [b"".join(b"CCO m%d\n" % i for i in range(at, at + 10)) for at in (0, 10, 20)]


@pytest.fixture
def names(tmp_path):
    def read(data):
        (tmp_path / "input").write_bytes(data)
        return tc.describe_file(tmp_path / "input", "hosoya", errors="raise").name.tolist()

    return read


@pytest.fixture(params=PACKERS)
def pack(request):
    return PACKERS[request.param].compress


@pytest.mark.parametrize("zeros", [0, 4, 2**17])
def test_joined_streams(names, pack, zeros):
    streams = [pack(b""), pack(THIRDS[0]), pack(b""), *map(pack, THIRDS[1:])]
    data = b"".join(stream + bytes(zeros) for stream in streams)
    assert names(data) == names(gzip.compress(data)) == NAMES


def test_a_format_is_found_across_streams(names, pack):
    text = b"water\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n"
    text += b"    0.0000    0.0000    0.0000 O   0  0\nM  END\n$$$$\n"
    assert names(b"".join(map(pack, 2 * text.splitlines(keepends=True)))) == ["water"] * 2


def test_a_later_stream_that_is_cut_short_or_damaged(names, pack):
    first, second, third = map(pack, THIRDS)
    faults = [first + second[:size] for size in range(1, len(second))]
    faults += [first + second[:at] + b"?" + second[at + 1 :] + third for at in (0, 1)]
    faults += [first + second[:-9] + third, first + THIRDS[1], first + bytes(8) + b"\n"]
    for data in faults:
        with pytest.raises(tc.TopoCountError, match="truncated or damaged"):
            names(data)


def test_skippable_frames_of_zstd(names):
    skipped = struct.pack("<2I", 0x184D2A53, 4) + b"CCC\n"
    assert names(skipped.join([b"", *map(zstd.compress, THIRDS), b""])) == NAMES


@pytest.mark.parametrize("bits", [28, 31])
def test_a_long_window_of_zstd(names, bits):
    packer = zstd.ZstdCompressor(options={zstd.CompressionParameter.window_log: bits})
    assert names(b"".join([*map(packer.compress, THIRDS), packer.flush()])) == NAMES


@pytest.mark.parametrize("command", ["gzip", "bzip2", "xz -T2 --block-size=20", "zstd --long=30"])
def test_the_programs_themselves(names, command):
    if not shutil.which(command.split()[0]):
        pytest.skip(f"{command} is not installed")
    runs = [subprocess.run(command.split(), input=text, capture_output=True) for text in THIRDS]
    assert names(b"".join(run.stdout for run in runs)) == NAMES


def zipped(texts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        archive.comment = b"made in May"
        for i, text in enumerate(texts):
            archive.writestr(f"{i}.smi", text)
    return data.getvalue()


@pytest.mark.parametrize("method", ["STORED", "DEFLATED", "BZIP2", "LZMA"])
def test_the_methods_of_zip(names, method):
    data = zipped([THIRDS[0] * 1000, *THIRDS[1:]], getattr(zipfile, f"ZIP_{method}"))
    assert names(data) == names(data + bytes(512)) == NAMES[:10] * 1000 + NAMES[10:]
    small = zipped(THIRDS, getattr(zipfile, f"ZIP_{method}"))
    with pytest.raises(tc.TopoCountError, match="damaged"):
        names(small[:50] + bytes([small[50] ^ 1]) + small[51:])


def test_a_zip_with_more_than_its_directory_lists(names):
    first, second = zipped(THIRDS[:2]), zipped(THIRDS[2:])
    swallowing = bytearray(first)
    swallowing[first.index(b"PK\1\2") + 32] = 51  # the first entry's comment covers the second
    for data, message in [
        (first + second, "joined"),
        (first + second[:60], "other data follows"),
        (first + THIRDS[2], "other data follows"),
        (swallowing, "not whole"),
    ]:
        with pytest.raises(tc.TopoCountError, match=message):
            names(data)


def test_the_corpus(corpus):
    folder = corpus / "structures"
    assert len(tc.describe_file(folder / "padded_streams.smi.xz", "hosoya")) == 2000
    assert tc.describe_file(folder / "long_window.smi.zst", "hosoya").hosoya.notna().all()
    with pytest.raises(tc.TopoCountError, match="damaged"):
        tc.describe_file(folder / "damaged_second_stream.smi.bz2", "hosoya")
