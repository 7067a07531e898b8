"""``sunatlas:installpackages``"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any
from urllib.parse import quote

from qgis.core import (
    QgsApplication,
    QgsNetworkAccessManager,
    QgsProcessingOutputString,
    QgsProcessingParameterFile,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter
from qgis.PyQt.QtNetwork import QNetworkProxy

from ..core import libraries
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text import tr
from . import declare
from .arguments import Arguments
from .base import Algorithm, Group


def private_folder() -> Path:
    """Return where this profile keeps our packages for this version of Python."""
    profile = Path(QgsApplication.qgisSettingsDirPath())
    return profile / "sunatlas" / "packages" / str(sys.implementation.cache_tag)


class InstallPackages(Algorithm):
    ID = "installpackages"
    GROUP = Group.SETUP

    def displayName(self) -> str:
        return tr("Install the Python packages")

    def explanation(self) -> str:
        return tr(
            "Installs whichever of numba, pvlib, pandas, scipy and matplotlib QGIS lacks, with "
            "pip, into a folder of your QGIS profile. The numpy, GDAL and Qt of QGIS are never "
            "replaced or hidden, and an install that fails changes nothing.\n\n"
            "Nothing is downloaded unless you confirm. Without a network, give a folder of wheels "
            "that 'pip download' has filled on a like machine.\n\n"
            "To undo it, delete the folder sunatlas/packages in the profile."
        )

    def declare(self) -> list[Parameter]:
        folder = QgsProcessingParameterFile.Behavior.Folder
        wheels = QgsProcessingParameterFile("WHEELS", tr("Folder of wheels"), folder, optional=True)
        self.addOutput(QgsProcessingOutputString("INSTALLED", tr("Packages installed")))
        return [
            declare.flag("CONFIRM", tr("Yes, download and install them"), False),
            *declare.advanced(wheels),
        ]

    def compute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.installer import Installation, install

        folder, missing = private_folder(), libraries.missing()
        if not missing:
            progress.info(tr("Every package is there already."))
            return {"INSTALLED": ""}
        if not arguments.flag("CONFIRM"):
            raise InputError(
                tr(
                    "This would download {packages} into {folder}. Set CONFIRM to true to agree.",
                    packages=", ".join(missing),
                    folder=folder,
                )
            )
        wanted = {
            name: requirement
            for name, requirement in libraries.REQUIREMENTS.items()
            if name in missing or (folder / name).is_dir()
        }
        wheels = Path(arguments.path("WHEELS")) if arguments.is_given("WHEELS") else None
        installed = ", ".join(install(wanted, Installation(folder, wheels, _proxy()), progress))
        libraries.use_folder(folder)
        progress.info(tr("Installed in {folder}: {packages}.", folder=folder, packages=installed))
        if libraries.missing():
            progress.warn(tr("Restart QGIS to use the new packages."))
        return {"INSTALLED": installed}


def _proxy() -> dict[str, str]:
    """Hand pip the proxy of QGIS's options, out of sight of the list of processes."""
    proxy = QgsNetworkAccessManager.instance().fallbackProxy()
    kinds = QNetworkProxy.ProxyType
    if proxy.type() not in (kinds.HttpProxy, kinds.HttpCachingProxy) or not proxy.hostName():
        return {}
    login = f"{quote(proxy.user(), '')}:{quote(proxy.password(), '')}@" if proxy.user() else ""
    return {"PIP_PROXY": f"http://{login}{proxy.hostName()}:{proxy.port()}"}
