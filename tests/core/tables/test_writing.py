import csv

import numpy as np
import pytest

from sunatlas.core.outputs import atomic_outputs
from sunatlas.core.tables.writing import from_rows, write_csv


def written(tmp_path, table):
    with atomic_outputs() as outputs:
        write_csv(outputs, tmp_path / "table.csv", table)
    with (tmp_path / "table.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def test_times_are_iso_and_missing_values_are_empty(tmp_path):
    table = {
        "time": np.array(["2020-02-29T23:00", "1999-01-01"], "datetime64[m]"),
        "ghi": np.array([0.1, np.nan], np.float32),
        "n": [3, None],
    }
    assert written(tmp_path, table) == [
        ["time", "ghi", "n"],
        ["2020-02-29T23:00:00Z", "0.1", "3"],
        ["1999-01-01T00:00:00Z", "", ""],
    ]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t1"])
def test_a_formula_stays_text(tmp_path, text):
    assert written(tmp_path, {text: [text]}) == [["'" + text], ["'" + text]]


@pytest.mark.parametrize("text", ["-3.5", 'a "b", c', "two\nlines", "Zürich;=1"])
def test_other_text_is_kept(tmp_path, text):
    assert written(tmp_path, from_rows(["a", "b"], [[text, -1.5]]))[1] == [text, "-1.5"]


def test_a_long_table_reads_back(tmp_path):
    values = np.random.default_rng(1).normal(size=5000)
    rows = written(tmp_path, {"index": np.arange(5000), "value": values})[1:]
    np.testing.assert_allclose(np.array(rows, float).T, [np.arange(5000), values], rtol=1e-9)


def test_a_long_table_is_spelt_as_a_short_one_is(tmp_path):
    short = {
        "text": np.array(["a", "=b", None, "c,d"], object),
        "mixed": np.array([1, True, 1.5, None], object),
        "single": np.array([0.1, np.nan, -0.0, np.inf], "f4"),
        "empty": np.full(4, np.nan),
        "time": np.array(["2020-01-01", "NaT", "2020-01-01", "1960-05-05T12"], "datetime64[s]"),
        "flag": np.array([True, False, True, True]),
        "word": np.array(["x", "é", "", "x"]),
    }
    with atomic_outputs() as outputs:
        write_csv(outputs, tmp_path / "short.csv", short)
        long = {name: np.tile(column, 60_000) for name, column in short.items()}
        write_csv(outputs, tmp_path / "long.csv", long)
    header, body = (tmp_path / "short.csv").read_bytes().split(b"\n", 1)
    is_same = (tmp_path / "long.csv").read_bytes() == header + b"\n" + body * 60_000
    assert is_same
