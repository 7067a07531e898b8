import json

import pandas as pd
import pytest
from qgis import processing
from qgis.core import (
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
)

from support.running import Log, qgis_process, run
from support.stations import LATITUDE, LONGITUDE, save, sunshine

HERE = {"LATITUDE": LATITUDE, "LONGITUDE": LONGITUDE}


def test_on_the_command_line(tmp_path):
    truth, output = sunshine(), tmp_path / "out.csv"
    path = save(tmp_path / "<b>a.csv", truth * 3.6, 120)
    settings = {
        "TIME_ZONE": "UTC+1",
        "STAMP": "end",
        "UNIT": "kJ/m2",
        "REPORT": tmp_path / "r.html",
    }
    done = qgis_process(
        "--json", "run", "sunatlas:readstation", FILE=path, OUTPUT=output, **HERE, **settings
    )
    assert json.loads(done.stdout)["results"]["OUTPUT"] == str(output), done.stderr
    table = pd.read_csv(output)
    assert list(table) == ["start_utc", "end_utc", "ghi", "dni", "dhi", "flag"]
    assert list(table.iloc[0, :2]) == ["2020-03-14T00:00:00Z", "2020-03-14T01:00:00Z"]
    assert list(table["ghi"]) == pytest.approx(list(truth), rel=1e-5)
    page = (tmp_path / "r.html").read_text()
    assert page.count("<img") == 2
    assert "<b>" not in page


def test_its_own_table_reads_back(tmp_path):
    first, second, log = tmp_path / "first.csv", tmp_path / "second.csv", Log()
    run("readstation", FILE=save(tmp_path / "a.csv", sunshine(), 60), OUTPUT=first, **HERE)
    run("readstation", log, FILE=first, OUTPUT=second, **HERE)
    assert first.read_text() == second.read_text()
    assert not log.warnings


@pytest.mark.parametrize(("minutes", "latitude"), [(1440, LATITUDE), (60, 78)])
def test_a_temporary_table_and_a_report_of_any_series(tmp_path, minutes, latitude):
    truth = sunshine("2020-06-01", 4, minutes, latitude=latitude)
    path = save(tmp_path / "a.csv", truth, header="start_utc,ghi (W/m2)")
    outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "REPORT": "TEMPORARY_OUTPUT"}
    layer = run("readstation", FILE=path, LATITUDE=latitude, LONGITUDE=LONGITUDE, **outputs)[
        "OUTPUT"
    ]
    assert [row["ghi"] for row in layer.getFeatures()] == pytest.approx(list(truth), rel=1e-5)


def test_without_a_position_it_reads_and_says_what_is_not_checked(tmp_path):
    path, log = save(tmp_path / "a.csv", sunshine()), Log()
    outputs = {"OUTPUT": tmp_path / "o.csv", "REPORT": tmp_path / "r.html"}
    run("readstation", log, FILE=path, TIME_ZONE="UTC", **outputs)
    table = pd.read_csv(tmp_path / "o.csv")
    assert list(table["ghi"]) == pytest.approx(list(sunshine()), rel=1e-5)
    assert table["flag"].isna().all()
    assert "nothing is checked against the sun" in log.text


def test_the_input_is_not_replaced(tmp_path):
    path = save(tmp_path / "a.csv", sunshine())
    with pytest.raises(QgsProcessingException, match="it is an input"):
        run("readstation", FILE=path, OUTPUT=path, REPORT=tmp_path / "r.html", **HERE)
    assert list(tmp_path.iterdir()) == [path]


def test_its_table_feeds_the_next_step_of_a_model(tmp_path):
    model = QgsProcessingModelAlgorithm()
    source = QgsProcessingModelChildParameterSource
    read, count = (
        QgsProcessingModelChildAlgorithm(name)
        for name in ("sunatlas:readstation", "native:extractbyexpression")
    )
    read.setChildId("read")
    for name, value in {"FILE": str(save(tmp_path / "a.csv", sunshine())), **HERE}.items():
        read.addParameterSources(name, [source.fromStaticValue(value)])
    count.addParameterSources("INPUT", [source.fromChildOutput("read", "OUTPUT")])
    count.addParameterSources("EXPRESSION", [source.fromStaticValue("ghi > 300")])
    count.setChildId("bright")
    output = QgsProcessingModelOutput("rows")
    output.setChildOutputName("OUTPUT")
    count.setModelOutputs({"rows": output})
    model.addChildAlgorithm(read)
    model.addChildAlgorithm(count)
    model.updateDestinationParameters()
    (name,) = (one.name() for one in model.destinationParameterDefinitions())
    processing.run(model, {name: str(tmp_path / "bright.csv")})
    assert len(pd.read_csv(tmp_path / "bright.csv")) == (sunshine() > 300).sum()
