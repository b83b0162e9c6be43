import errno
import os

import pytest

from core import InputError, limits
from core.storage import read_text, write_atomically


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_reads_text_however_notepad_saved_it(tmp_path, encoding):
    (tmp_path / "f").write_bytes('{"é":\r\n1}'.encode(encoding))
    assert read_text(tmp_path / "f") == '{"é":\n1}'


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"\x89PNG\r\n\x1a\n\0\0", "not text"), (b" " * (limits.FILE_BYTES + 1), "larger than")],
    ids=["binary", "huge"],
)
def test_refuses_what_cannot_be_ours(tmp_path, content, cause):
    (tmp_path / "f").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "f")


def test_names_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_text(tmp_path / "none")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)


@pytest.mark.parametrize(
    ("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EACCES, "read-only")]
)
def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch, code, cause):
    def fail(descriptor):
        raise OSError(code, "")

    write_atomically(tmp_path / "f", b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=cause):
        write_atomically(tmp_path / "f", b"new")
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("f", b"old")]
