import re
from string import Formatter

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings

import sunatlas
from sunatlas.core.text import month_names, set_translator
from sunatlas.translation import FOLDER, read_catalogue
from support.desktop import write_ridge
from support.running import run

LANGUAGES = [path.stem.partition("_")[2] for path in FOLDER.glob("*.ts")]


def fields(template):
    """A translation may leave out the comma between thousands."""
    parts = Formatter().parse(template)
    return {(name, form.replace(",", "")) for _, name, form, _ in parts if name is not None}


@pytest.mark.parametrize("language", LANGUAGES)
def test_translations_keep_their_fields_and_the_names_of_parameters(language):
    catalogue = read_catalogue(language)
    assert len(catalogue) > 1000
    # The dock finds what to ask about an archive by these names in its messages.
    names = r"\b([A-Z]+_[A-Z_]+|UNIT|STAMP|VARIABLE|INTERVAL|LATITUDE|LONGITUDE|PRODUCT|DAMAGED)\b"
    for source, text in catalogue.items():
        assert fields(text) == fields(source), source
        assert set(re.findall(names, text)) == set(re.findall(names, source)), source


def test_a_language_with_no_catalogue_is_english():
    assert read_catalogue("xx_YY") == read_catalogue("") == {}


@pytest.fixture
def french(plugin):
    settings = QgsSettings()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/userLocale", "fr_DJ")
    sunatlas.classFactory(None)
    yield
    settings.remove("locale")
    set_translator(str)


def test_a_french_qgis_has_french_labels_and_errors(french, tmp_path):
    create = QgsApplication.processingRegistry().createAlgorithmById
    assert create("sunatlas:atlas").displayName() == "Atlas solaire"
    model = create("sunatlas:onehour")
    assert model.displayName() == "Une heure, pas à pas"
    assert model.parameterDefinition("ARCHIVE").description() == "Archive de rayonnement"
    assert len(month_names()) == 12
    with pytest.raises(QgsProcessingException, match="n'a pas de système de coordonnées"):
        run("horizon", DEM=write_ridge(tmp_path / "dem.tif", crs=None), OUTPUT=tmp_path / "h.tif")
