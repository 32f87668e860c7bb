"""The tests run on the installed package, and compare it with the clone's `throng` command."""
import io
import subprocess
from pathlib import Path

import pandas
import pytest

import throng

PROJECT = Path(__file__).resolve().parents[3]


@pytest.fixture
def examples():
    return PROJECT / "examples"


@pytest.fixture
def school(examples):
    return throng.load(examples / "sir-school.ant")


@pytest.fixture
def same_as_command(tmp_path):
    """Checks a result against a command line's, to the last bit of each table named, and in its stored settings."""

    def command(*words):
        return subprocess.run([PROJECT / "throng", *words], check=True, capture_output=True, text=True).stdout

    def check(result, words, printed=("moments",)):
        folder = tmp_path / "by command"
        command(*words, "-o", folder, "--overwrite")
        for table in printed:
            text = command("show", folder, table, "--format", "csv")
            expected = pandas.read_csv(io.StringIO(text), float_precision="round_trip")
            assert len(expected) > 0
            pandas.testing.assert_frame_equal(result[table], expected, check_exact=True, check_dtype=False)
        for table in result.tables:
            name = table + ".parquet"
            assert Path(result.folder, name).read_bytes() == (folder / name).read_bytes(), table
        return folder

    return check
