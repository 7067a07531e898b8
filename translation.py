"""Reading the catalogues in ``i18n/``. They are Qt Linguist files, which need no compiling."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QXmlStreamReader

FOLDER = Path(__file__).with_name("i18n")


def read_catalogue(locale: str) -> dict[str, str]:
    """Return the finished translations for a locale such as ``fr_DJ``, by their English."""
    names = (locale, locale.replace("-", "_").partition("_")[0])
    paths = [path for name in names if (path := FOLDER / f"sunatlas_{name}.ts").is_file()]
    reader = QXmlStreamReader(paths[0].read_text(encoding="utf-8") if paths else "")
    catalogue, source = {}, ""
    while not reader.atEnd():
        reader.readNext()
        if reader.isStartElement() and reader.name() == "source":
            source = reader.readElementText()
        elif reader.isStartElement() and reader.name() == "translation":
            is_finished = not reader.attributes().hasAttribute("type")
            if (text := reader.readElementText()) and is_finished:
                catalogue[source] = text
    return catalogue
