"""Bundles the `thiele` command into the package, whenever pip or `build` makes a distribution."""

import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import deno
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLE = "src/thiele/_bundle"


class BundleHook(BuildHookInterface):
    scratch = None

    def initialize(self, version, build_data):
        package = Path(self.root).resolve()
        project, in_place = package.parent, package / BUNDLE
        if not (project / "cli.ts").exists():
            if in_place.exists():
                return  # A source distribution comes with its bundle.
            raise RuntimeError("python/ is built from the whole clone, but ../cli.ts is missing")
        if json.loads((project / "deno.json").read_bytes())["version"] != self.metadata.version:
            raise RuntimeError("pyproject.toml and deno.json must give the same version")
        # The bundle of an editable install is renewed in place, so that no stale one is packed.
        if version == "editable" or in_place.exists():
            shutil.rmtree(in_place, ignore_errors=True)
            build_bundle(project, in_place)
        else:
            self.scratch = tempfile.TemporaryDirectory()
            build_bundle(project, Path(self.scratch.name))
            target = BUNDLE if self.target_name == "sdist" else BUNDLE.removeprefix("src/")
            build_data["force_include"][self.scratch.name] = target

    def finalize(self, version, build_data, artifact_path):
        if self.scratch:
            self.scratch.cleanup()


def build_bundle(project, folder):
    """Splits the code into chunks, so that a start loads only what it needs, as the source does."""
    entry = "python/command.ts"
    run_deno(project, "bundle", "-q", "--minify", "--code-splitting", "--outdir", folder, entry)
    graph = json.loads(run_deno(project, "info", "--json", entry))
    packages = graph["npmPackages"]
    used = [module["npmPackage"] for module in graph["modules"] if "npmPackage" in module]
    for name in used:
        used += [each for each in packages[name]["dependencies"] if each not in used]
    folders = {packages[name]["name"]: Path(packages[name]["localPath"]) for name in used}

    # HiGHS looks for its WebAssembly beside its code.
    shutil.copy(next(folders["highs"].rglob("highs.wasm")), folder)
    licences = [(project / "LICENSE").read_text("utf-8")]
    for name, path in sorted(folders.items()):
        licence = min(each for each in path.iterdir() if each.name.lower().startswith("licen"))
        licences.append(f"This package includes {name}:\n\n{licence.read_text('utf-8')}")
    (folder / "LICENSES.txt").write_text("\n\n".join(licences), "utf-8")


def run_deno(project, *arguments):
    try:
        program = deno.find_deno_bin()
    except FileNotFoundError:
        program = "deno"  # pip's isolated build puts it on the PATH, and not beside Python.
    command = [program, *arguments]
    return subprocess.run(command, cwd=project, check=True, stdout=subprocess.PIPE).stdout
