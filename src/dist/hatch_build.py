"""Builds the Java half of the wheel, which takes a JDK and Maven."""

import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

#: Libraries that DL4J and ND4J declare, and that nothing in Spikewire makes them load.
NEVER_LOADED = [
    "commons-collections4",
    "commons-net",
    "fastutil",
    "gson",
    "javax.activation",
    "resources",
]


class JavaBuild(BuildHookInterface):  # type: ignore[type-arg]
    """Puts the launcher and the jars into `spikewire/java`, laid out as in the archive."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return  # The checkout's own launcher serves, and builds what has changed.
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit(
                "error: building Spikewire needs Maven 3.8 and a JDK 17 or later, and mvn was not"
                " found. Install them, or install a wheel that was built on another machine."
            )
        self._folder = tempfile.TemporaryDirectory()
        root, build = Path(self.root), Path(self._folder.name)
        goals = ["compile", "jar:jar", "dependency:copy-dependencies"]
        options = [
            f"-Dbuild.folder={build}",
            f"-DoutputDirectory={build / 'lib'}",
            "-DincludeScope=runtime",
            f"-DexcludeArtifactIds={','.join(NEVER_LOADED)}",
        ]
        subprocess.run([maven, "-q", "-B", *options, *goals], cwd=root, check=True)
        for jar in build.glob("spikewire-*.jar"):
            jar.rename(build / "lib" / jar.name)
        build_data["force_include"] |= {
            str(build / "lib"): "spikewire/java/lib",
            str(root / "spikewire"): "spikewire/java/spikewire",
            str(root / "src/dist/spikewire.cmd"): "spikewire/java/spikewire.cmd",
        }
        # The jars hold this platform's native libraries, but suit any Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            self._folder.cleanup()
