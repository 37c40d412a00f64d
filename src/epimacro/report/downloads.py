"""The report's own copies of the results, made small enough to publish."""

import os
import shutil
import zipfile
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from epimacro.files.atomic import replacing
from epimacro.files.netcdf import read_dataset

ZIPPED_FROM = 200_000  # bytes


class Downloads:
    def __init__(self, page: Path) -> None:
        self.folder = page.parent
        self.used = {page}

    def link(self, result: str | Path) -> str:
        """Copy a result unless the copy is current, and return its address within the report."""
        source = Path(result)
        name, made = source.relative_to(self.folder.parent).as_posix(), source.stat()
        copy: Callable[[Path, Path], object] = PACKERS.get(source.suffix, shutil.copyfile)
        if name.startswith("figures/") and name.endswith(".csv") and made.st_size > ZIPPED_FROM:
            name, copy = f"{name}.zip", _zip
        target = self.folder / name
        if not (target.exists() and target.stat().st_mtime_ns == made.st_mtime_ns):
            with replacing(target) as partial:
                copy(source, partial)
                os.utime(partial, ns=(made.st_atime_ns, made.st_mtime_ns))
        self.used.add(target)
        return name

    def remove_unused(self) -> None:
        for path in set(self.folder.glob("*/*/*")) - self.used:
            path.unlink()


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


PACKERS = {".png": _preview, ".nc": _compress}
