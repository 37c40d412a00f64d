"""The report's own copies of the results, made small enough to publish."""

import os
import shutil
import zipfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PIL import Image

from epimacro.files.atomic import replacing
from epimacro.files.netcdf import read_dataset

ZIPPED_FROM = 200_000  # bytes


class Downloads:
    def __init__(self, page: Path) -> None:
        self.folder = page.parent
        self.sources: dict[Path, Path] = {}

    def link(self, result: str | Path) -> str:
        """Note that the report needs a result, and return its address there."""
        source = Path(result)
        name = source.relative_to(self.folder.parent).as_posix()
        if source.match("figures/*/*.csv") and source.stat().st_size > ZIPPED_FROM:
            name += ".zip"
        self.sources[self.folder / name] = source
        return name

    def copy_all(self) -> None:
        for unused in set(self.folder.glob("*/*/*")) - self.sources.keys():
            unused.unlink()
        cubes = [target for target in self.sources if target.suffix == ".nc"]
        # This is a build's last job, so a second core is free. NetCDF must stay on one thread.
        with ThreadPoolExecutor(1) as helper:
            others = helper.map(self._copy, self.sources.keys() - cubes)
            for cube in cubes:
                self._copy(cube)
            list(others)  # raises what they raised

    def _copy(self, target: Path) -> None:
        """A copy carries its source's time, and so tells whether it is current."""
        source = self.sources[target]
        made = source.stat()
        if not (target.exists() and target.stat().st_mtime_ns == made.st_mtime_ns):
            with replacing(target) as partial:
                PACKERS.get(target.suffix, shutil.copyfile)(source, partial)
                os.utime(partial, ns=(made.st_atime_ns, made.st_mtime_ns))


def _preview(source: Path, target: Path) -> None:
    with Image.open(source) as image:
        image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(target, "png")


def _compress(source: Path, target: Path) -> None:
    """Paths and draws go to single precision. Numbers such as welfare need all their digits."""
    cube = read_dataset(source).drop_encoding()
    encoding = {
        name: {"dtype": "f4", "zlib": True}
        for name, variable in cube.items()
        if {"time", "draw"} & set(variable.dims) and variable.dtype.kind == "f"
    }
    cube.to_netcdf(target, engine="netcdf4", encoding=encoding)


def _zip(source: Path, target: Path) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        archive.writestr(zipfile.ZipInfo(source.name), source.read_bytes(), zipfile.ZIP_DEFLATED)


PACKERS: dict[str, Callable[[Path, Path], object]] = {
    ".png": _preview,
    ".nc": _compress,
    ".zip": _zip,
}
