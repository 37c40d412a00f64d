"""Doubts about vaccines by country, with the outlines to map them."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

QUESTIONS = {"not_safe": "safe", "not_effective": "effective"}
ALIASES = {"Cote d'Ivoire": "Ivory Coast"}


def attitudes(survey: Path, outlines: Path) -> xr.Dataset:
    """Return the shares, NaN where there was no survey, and each country's outer rings."""
    answers = pd.read_csv(survey, index_col="Entity").rename(ALIASES)
    features = json.loads(outlines.read_text(encoding="utf-8"))["features"]
    names = [_survey_name(feature["properties"], answers.index) for feature in features]
    rings = [
        (country, np.array(polygon[0]))
        for country, feature in enumerate(features)
        for polygon in _polygons(feature["geometry"])
    ]
    longitude, latitude = np.concatenate([ring for _, ring in rings]).T

    def about(long_name: str, units: str = "1") -> dict[str, str]:
        return {"long_name": long_name, "units": units}

    shares = {
        name: (
            "country",
            answers[f"Share of people who disagree vaccines are {word}"].reindex(names).to_numpy(),
            about(f"people who disagree that vaccines are {word}, 2018", "percent"),
        )
        for name, word in QUESTIONS.items()
    }
    shapes = {
        "ring_country": ("ring", [country for country, _ in rings], about("index into country")),
        "ring_size": ("ring", [len(ring) for _, ring in rings], about("vertices of the ring")),
        "longitude": ("vertex", longitude, about("longitude", "degrees_east")),
        "latitude": ("vertex", latitude, about("latitude", "degrees_north")),
    }
    return xr.Dataset(
        {**shares, **shapes}, {"country": ("country", names, {"long_name": "country"})}
    )


def _survey_name(properties: dict[str, str], surveyed: pd.Index) -> str:
    """Join by name: the survey has no codes, and the outlines lack some, such as France's."""
    names = [properties[key] for key in ("ADMIN", "NAME", "NAME_LONG")]
    return next((name for name in names if name in surveyed), names[0])


def _polygons(geometry: dict) -> list:
    return (
        geometry["coordinates"] if geometry["type"] == "MultiPolygon" else [geometry["coordinates"]]
    )
