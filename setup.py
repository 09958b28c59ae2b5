"""Builds the Python package's compiled module with CMake, and bundles the shared libraries that it needs."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# These go into the wheel. The module also links zlib and the C and C++ runtimes, but every Linux has those.
BUNDLED = ("libgmp", "libmpfr", "libtbb", "libpng", "libyaml")
NEEDS = ("building wvguard needs CMake, a C++17 compiler, CGAL, pybind11 and nlohmann-json; docs/python.md lists "
         "the packages")


def version() -> str:
    return str(re.findall(r"project\(wvguard VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def output_of(*command: str | Path) -> str:
    """Returns an empty string if the program is missing."""
    return subprocess.run(command, capture_output=True, text=True).stdout if shutil.which(command[0]) else ""


def licence_of(library: Path) -> Path | None:
    """Finds the licence of a library that Debian packages."""
    package = output_of("dpkg-query", "--search", f"*/{library.resolve().name}").partition(":")[0]
    path = Path("/usr/share/doc", package, "copyright")
    return path if package and path.exists() else None


def bundle_libraries(module: Path) -> None:
    """Copies them into libs/ beside the module, where it looks first."""
    folder = module.parent / "libs"
    shutil.rmtree(folder, ignore_errors=True)
    for name, path in re.findall(r"(\S+) => (/.*) \(", output_of("ldd", module)):
        if name.startswith(BUNDLED):
            folder.mkdir(exist_ok=True)
            shutil.copyfile(path, folder / name)
            if licence := licence_of(Path(path)):
                shutil.copyfile(licence, folder / (name.partition(".")[0] + ".copyright"))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        module = Path(self.get_ext_fullpath(extension.name))
        settings = ["-DCMAKE_BUILD_TYPE=Release", "-DWVGUARD_BUILD_PYTHON=ON", "-DWVGUARD_BUILD_COMMAND=OFF",
                    "-DWVGUARD_INSTALL=OFF", f"-DPython3_EXECUTABLE={sys.executable}"]
        if not shutil.which("cmake") or subprocess.run(["cmake", "-S", ROOT, "-B", folder, *settings]).returncode:
            raise SystemExit(NEEDS)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        subprocess.run(["cmake", "--build", folder, "--target", "wvguard_python", "--parallel", jobs], check=True)
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(folder / "python" / "wvguard" / module.name, module)
        bundle_libraries(module)


setup(version=version(), ext_modules=[Extension("wvguard._core", [])], cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python"}})
