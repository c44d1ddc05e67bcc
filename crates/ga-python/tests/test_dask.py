"""A real cluster of two worker processes, which listens on 127.0.0.1 alone."""

import os
from collections.abc import Iterator
from pathlib import Path

import dask.array as da
import dask.bag as db
import dask.dataframe as dd
import numpy as np
import pandas as pd
import psutil
import pytest
import zarr
from distributed import Client, LocalCluster

import ga_codes.fsspec
from ga_codes.zarr import GaCodec

CHUNKS = (50, 80)


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    # Even with no dashboard, the scheduler has an HTTP port, by default a fixed one.
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        yield client


@pytest.fixture
def field(rng: np.random.Generator) -> np.ndarray:
    field = rng.normal(size=(190, 300)).cumsum(0).cumsum(1).astype(np.float32)
    field.view(np.uint32)[0, :2] = [0x7FC00123, 0x80000000]
    return field


@pytest.fixture
def store(client: Client, tmp_path: Path, field: np.ndarray) -> Path:
    """Each worker writes half of the rows."""
    array = zarr.create_array(
        tmp_path,
        shape=field.shape,
        dtype="f4",
        chunks=CHUNKS,
        serializer=GaCodec(),
        compressors=None,
    )
    for worker, rows in zip(client.nthreads(), [slice(0, 100), slice(100, 190)], strict=True):
        part = da.from_array(field[rows], chunks=CHUNKS)
        writing = da.store(part, array, regions=(rows, slice(None)), lock=False, compute=False)
        client.compute(writing, workers=[worker], sync=True)
    return tmp_path


def test_two_other_processes_listen_on_loopback_alone(client: Client) -> None:
    workers = set(client.run(os.getpid).values())
    assert len(workers - {os.getpid()}) == 2
    sockets = [s for pid in (os.getpid(), *workers) for s in psutil.Process(pid).net_connections()]
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}


def test_an_array_is_written_and_read(client: Client, store: Path, field: np.ndarray) -> None:
    for worker in client.nthreads():
        read = client.compute(da.from_zarr(store), workers=[worker], sync=True)
        assert read.tobytes() == field.tobytes()
    chunks = list(store.glob("c/*/*"))
    assert len(chunks) == 16
    assert sum(chunk.stat().st_size for chunk in chunks) < field.nbytes


def test_a_damaged_chunk_raises_with_its_offset(store: Path) -> None:
    chunk = store / "c/1/2"
    damaged = bytearray(chunk.read_bytes())
    damaged[len(damaged) // 2] ^= 4
    chunk.write_bytes(damaged)
    with pytest.raises(ga_codes.DecodeError) as here:
        ga_codes.decompress_array(damaged)
    with pytest.raises(ga_codes.DecodeError) as there:
        da.from_zarr(store).sum().compute()
    assert there.value.offset == here.value.offset > 0


def test_a_chunk_with_its_shape_swapped_raises(store: Path) -> None:
    (store / "c/1/2").write_bytes(ga_codes.compress_array(np.ones(CHUNKS[::-1], "f4")))
    with pytest.raises(ga_codes.DecodeError, match=r"shape \(80, 50\)"):
        da.from_zarr(store).sum().compute()


def test_workers_that_imported_nothing_write_and_read_text(client: Client, tmp_path: Path) -> None:
    loaded = "'ga_codes.fsspec' in __import__('sys').modules"
    assert not any(client.run(eval, loaded).values())
    table = pd.DataFrame({"id": range(4000), "city": ["Iaşi", "Oslo"] * 2000})
    parts = dd.from_pandas(table, npartitions=4)
    parts.to_csv(tmp_path / "*.csv.gac", index=False, compression="gac")
    parts.to_csv(tmp_path / "one.gac", index=False, compression="gac", single_file=True)
    parts.to_json(str(tmp_path / "*.jsonl"), compression="gac")
    assert ga_codes.decompress((tmp_path / "one.gac").read_bytes()).decode() == table.to_csv(
        index=False
    )
    for read in (
        dd.read_csv(tmp_path / "*.csv.gac", blocksize=None),
        dd.read_json(str(tmp_path / "*.jsonl"), compression="gac"),
    ):
        assert read.compute().to_dict("list") == table.to_dict("list")
    assert db.read_text(str(tmp_path / "*.jsonl"), compression="gac").count().compute() == 4000
    assert any(client.run(eval, loaded).values())


def test_codes_and_columns_travel(client: Client) -> None:
    column, code = ga_codes.strings.Column(["Iaşi", "Oslo"]), ga_codes.conv.Code("133,171")
    assert client.submit(list, column).result() == ["Iaşi", "Oslo"]
    assert client.submit(code.encode, b"\xb1\x30").result() == b"\xd1\xa1\x02\x3e"
    report = client.submit(ga_codes.Code.from_words("0,01,10").check).result()
    assert report.witness.encoding == "010"
