"""`open`, held to what `gzip.open` does."""

import gzip
import io
import itertools
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import ga_codes


def test_a_file_holds_what_compress_gives(tmp_path: Path, text: bytes) -> None:
    with ga_codes.open(tmp_path / "f", "wb", "fast") as file:
        file.writelines(text.splitlines(keepends=True))
        assert file.tell() == len(text)
    assert (tmp_path / "f").read_bytes() == ga_codes.compress(text, "fast")
    with ga_codes.open(str(tmp_path / "f")) as file:
        assert (file.name, file.mode) == (str(tmp_path / "f"), "rb")
        assert list(file) == text.splitlines(keepends=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_text_is_written_and_appended(tmp_path: Path, encoding: str) -> None:
    for mode, line in [("xt", "Trincă\n"), ("at", "λ\n")]:
        with ga_codes.open(tmp_path / "f", mode, encoding=encoding, newline="\r\n") as file:
            file.write(line)
    plain = ga_codes.decompress((tmp_path / "f").read_bytes())
    assert plain == "Trincă\r\nλ\r\n".encode(encoding)
    with ga_codes.open(tmp_path / "f", "rt", encoding=encoding) as file:
        assert list(file) == ["Trincă\n", "λ\n"]
    with pytest.raises(FileExistsError):
        ga_codes.open(tmp_path / "f", "x")


def test_a_file_object_is_used_from_where_it_stands_and_left_open() -> None:
    inner = io.BytesIO()
    inner.write(b"head")
    with ga_codes.open(inner, "w") as file:
        assert file.write(np.arange(3, dtype="<u2")) == 6
    inner.seek(4)
    with ga_codes.open(inner) as file:
        assert file.read() == b"\0\0\1\0\2\0"
        assert file.seek(2) == 2
        assert file.read(1) == b"\1"
    assert not inner.closed


def test_reads_and_seeks_match_gzips(rng: np.random.Generator, text: bytes) -> None:
    data = text * 8
    frames = b"".join(ga_codes.compress(data[n : n + 50_000]) for n in range(0, len(data), 50_000))
    ours, theirs = ga_codes.open(io.BytesIO(frames)), gzip.open(io.BytesIO(gzip.compress(data, 1)))  # noqa: SIM115
    with ours, theirs:
        for _ in range(300):
            near, far = int(rng.integers(3000)), int(rng.integers(len(data) + 1000))
            calls = [
                ("read", near),
                ("read", far),
                ("readline",),
                ("seek", far),
                ("seek", near - 1500, io.SEEK_CUR),
                ("seek", -near, io.SEEK_END),
            ]
            name, *arguments = calls[rng.integers(len(calls))]
            assert getattr(ours, name)(*arguments) == getattr(theirs, name)(*arguments)
            assert ours.tell() == theirs.tell()


def test_a_seek_reads_only_headers(rng: np.random.Generator) -> None:
    class Counting(io.BytesIO):
        count = 0

        def read(self, size: Any = -1) -> bytes:
            self.count += size
            return super().read(size)

    data = rng.bytes(200_000)
    inner = Counting(ga_codes.compress(data) * 50)
    with ga_codes.open(inner) as file:
        for offset, whence in [(-1000, io.SEEK_END), (599_000, io.SEEK_SET)]:
            file.seek(offset, whence)
            assert file.read(1000) == data[-1000:]
    assert inner.count < 2.1 * len(data)


def test_threads_change_no_byte() -> None:
    array, inner = np.arange(2_500_000) // 3, io.BytesIO()
    for encode, decode in [
        (ga_codes.compress, ga_codes.decompress),
        (ga_codes.compress_array, ga_codes.decompress_array),
    ]:
        frame = encode(array, "fast", threads=2)
        assert frame == encode(array, "fast")
        assert bytes(decode(frame, threads=0, limit=array.nbytes)) == array.tobytes()
        with pytest.raises(ga_codes.LimitError):
            decode(frame, threads=2, limit=array.nbytes - 1)
    with ga_codes.open(inner, "wb", "fast", threads=2) as file:
        file.write(array)
    assert inner.getvalue() == ga_codes.compress(array.tobytes(), "fast")
    with ga_codes.open(io.BytesIO(inner.getvalue()), threads=2) as file:
        assert file.read() == ga_codes.decompress(inner.getvalue(), threads=2) == array.tobytes()


def test_flush_makes_the_data_readable(tmp_path: Path) -> None:
    with ga_codes.open(tmp_path / "f", "wb") as file:
        file.write(b"so far")
        file.flush()
        with ga_codes.open(tmp_path / "f") as reader:
            assert reader.read(6) == b"so far"
            with pytest.raises(EOFError):
                reader.read()


class Pipe(io.RawIOBase):
    """Takes and gives three bytes at a time, and cannot seek."""

    def __init__(self) -> None:
        self.data = bytearray()

    def write(self, data: Any) -> int:
        self.data += data[:3]
        return len(data[:3])

    def readinto(self, buffer: Any) -> int:
        length = min(3, len(buffer), len(self.data))
        buffer[:length] = self.data[:length]
        del self.data[:length]
        return length


def test_short_reads_and_writes_lose_nothing(text: bytes) -> None:
    pipe = Pipe()
    with ga_codes.open(pipe, "wb") as file:
        file.write(text)
    with ga_codes.open(pipe) as file:
        assert not file.seekable()
        assert file.read() == text


def test_the_inner_files_exception_comes_through() -> None:
    class Broken:
        def read(self, size: int) -> bytes:
            raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"), ga_codes.open(Broken()) as file:
        file.read()
    with pytest.raises(TypeError, match="bytes-like"), ga_codes.open(io.StringIO("text")) as file:
        file.read()


def test_damage_is_placed_and_stays() -> None:
    frame = ga_codes.compress(b"abc")
    with ga_codes.open(io.BytesIO(frame + b"junk junk")) as file:
        for _ in range(2):
            with pytest.raises(ga_codes.DecodeError) as caught:
                file.read()
            assert caught.value.offset == len(frame)


def test_the_limit_is_exact(text: bytes) -> None:
    frame = ga_codes.compress(text)
    with ga_codes.open(io.BytesIO(frame), limit=len(text)) as file:
        assert file.read() == text
    with ga_codes.open(io.BytesIO(frame), limit=100) as file:
        assert file.read(100) == text[:100]
        for _ in range(2):
            with pytest.raises(ga_codes.LimitError):
                file.read(1)


@pytest.mark.parametrize(
    "arguments",
    [
        {"mode": "w+"},
        {"mode": "wbt"},
        {"mode": "wb", "level": "max"},
        {"mode": "wb", "threads": -2},
        {"mode": "wb", "encoding": "utf-8"},
        {"mode": "wt", "encoding": "no such"},
        {"mode": "wt", "newline": "x"},
    ],
    ids=str,
)
def test_a_wrong_call_empties_nothing(tmp_path: Path, arguments: Any) -> None:
    (tmp_path / "f").write_bytes(b"precious")
    with pytest.raises((ValueError, LookupError)):
        ga_codes.open(tmp_path / "f", **arguments)
    assert (tmp_path / "f").read_bytes() == b"precious"


def test_misuse_raises_as_other_files_do() -> None:
    writer, reader = ga_codes.open(io.BytesIO(), "w"), ga_codes.open(io.BytesIO())
    for call in (writer.read, lambda: writer.seek(0), lambda: reader.write(b"")):
        with pytest.raises(io.UnsupportedOperation):
            call()
    for file in (writer, reader, writer):
        file.close()
    for call in (reader.read, reader.tell, writer.flush, lambda: writer.write(b"")):
        with pytest.raises(ValueError, match="closed file"):
            call()


def test_a_forgotten_file_is_finished(tmp_path: Path) -> None:
    ga_codes.open(tmp_path / "f", "wb").write(b"kept")
    assert ga_codes.decompress((tmp_path / "f").read_bytes()) == b"kept"


def test_threads_share_a_writer() -> None:
    inner, lines = io.BytesIO(), [b"%d\n" % n * 50 for n in range(400)]
    with ga_codes.open(inner, "w") as file, ThreadPoolExecutor(4) as pool:
        list(pool.map(file.write, lines))
    groups = itertools.groupby(ga_codes.decompress(inner.getvalue()).splitlines(keepends=True))
    assert sorted(b"".join(group) for _, group in groups) == sorted(lines)


def test_tarfile_and_numpy_take_it(tmp_path: Path, text: bytes) -> None:
    (tmp_path / "log").write_bytes(text)
    with ga_codes.open(tmp_path / "t", "wb") as file, tarfile.open(fileobj=file, mode="w") as tar:
        tar.add(tmp_path / "log", "log")
    with ga_codes.open(tmp_path / "t") as file, tarfile.open(fileobj=file) as tar:
        assert tar.extractfile("log").read() == text

    with ga_codes.open(tmp_path / "a", "wb") as file:
        np.save(file, np.arange(5))
    with ga_codes.open(tmp_path / "a") as file:
        assert np.load(file).tolist() == [0, 1, 2, 3, 4]
    assert ga_codes.decompress_array((tmp_path / "a").read_bytes()).tolist() == [0, 1, 2, 3, 4]
