"""Dictionaries."""

import io
import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import ga_codes
from ga_codes import DecodeError, Dictionary

MESSAGES = [json.dumps({"sensor": f"boiler {n % 7}", "count": n * n}).encode() for n in range(400)]
TRAINED = Dictionary.train(MESSAGES[:300], size=4000)


@pytest.mark.parametrize("threads", [1, 2])
def test_messages_come_back_on_any_thread(threads: int) -> None:
    loaded = pickle.loads(pickle.dumps(TRAINED))

    def there_and_back(message: bytes) -> bytes:
        frame = ga_codes.compress(message, dictionary=TRAINED, threads=threads)
        assert len(frame) < len(message) * 2 // 3
        return ga_codes.decompress(frame, dictionary=loaded, threads=threads)

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(there_and_back, MESSAGES[300:])) == MESSAGES[300:]
    assert loaded == TRAINED == Dictionary.train(map(bytes.decode, MESSAGES[:300]), size=4000)


def test_a_file_needs_the_dictionary_that_it_was_written_with() -> None:
    packed = io.BytesIO()
    with ga_codes.open(packed, "wt", dictionary=TRAINED, encoding="utf-8") as text:
        text.write(MESSAGES[399].decode())
    with ga_codes.open(io.BytesIO(packed.getvalue()), dictionary=TRAINED) as file:
        assert file.read() == MESSAGES[399]
    for other in (None, Dictionary.train(MESSAGES[:50])):
        with pytest.raises(DecodeError, match=f"needs dictionary {TRAINED.id:08x}"):
            ga_codes.decompress(packed.getvalue(), dictionary=other)


def test_wrong_calls_are_explained() -> None:
    with pytest.raises(DecodeError, match="damaged"):
        Dictionary.from_bytes(TRAINED.to_bytes()[:-1])
    with pytest.raises(ValueError, match="at least 6 samples"):
        Dictionary.train([b"one"])
    with pytest.raises(TypeError, match="not one string"):
        Dictionary.train("all the samples")
    with pytest.raises(TypeError, match="from_bytes"):
        ga_codes.compress(b"", dictionary=TRAINED.to_bytes())  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="auto"):
        ga_codes.compress(b"", codec="lz78", dictionary=TRAINED)
