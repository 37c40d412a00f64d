"""Rewrite what is generated from the code and the config: `make docs`.

In a page, lines between `<!-- NAME ARGUMENT -->` and `<!-- end -->` come from the function NAME.
"""

import json
import re
from pathlib import Path

from tabulate import tabulate

from epimacro.build.beyond_config import Beyond
from epimacro.build.config import Paper, Settings
from epimacro.checks.tolerances import Tolerances
from epimacro.data.sources import Sources
from epimacro.experiments.definition import Definition
from epimacro.files.yaml_file import read_yaml
from epimacro.models.listing import model_table, parameter_table
from epimacro.models.registry import family_of

ROOT = Path(__file__).resolve().parents[1]
SCHEMAS = {
    "config": Settings,
    "paper": Paper,
    "data": Sources,
    "tolerances": Tolerances,
    "study": Definition,
    "beyond": Beyond,
}


def models() -> str:
    return model_table("github")


def parameters(model: str) -> str:
    return parameter_table(model, "github")


def variables(model: str) -> str:
    rows = [
        (f"`{name}`", "path" if variable.is_path else "number", variable.units, variable.long_name)
        for name, variable in family_of(model).variables.items()
    ]
    return tabulate(rows, ["Variable", "Kind", "Unit", "Meaning"], "github")


def exhibits(key: str) -> str:
    paper = read_yaml(ROOT / f"config/papers/{key}.yaml", Paper)
    rows = [
        (f"`{name}`", exhibit.caption, ", ".join(f"`{cube}`" for cube in exhibit.cubes))
        for name, exhibit in (paper.figures | paper.tables).items()
    ]
    return tabulate(rows, ["Exhibit", "What it shows", "Cubes"], "github")


def readings(key: str) -> str:
    paper = read_yaml(ROOT / f"config/papers/{key}.yaml", Paper)
    return tabulate(paper.readings.items(), ["Point", "Reading"], "github")


def sources() -> str:
    rows = [
        (f"[`{name}`]({source.url})", source.title, source.credit, source.licence)
        for name, source in read_yaml(ROOT / "config/data.yaml", Sources).sources.items()
    ]
    return tabulate(rows, ["File", "Content", "Credit", "Licence"], "github")


def _fill(match: re.Match[str]) -> str:
    function, *arguments = match[1].split()
    table = re.sub(r"-{4,}", "---", re.sub(r" {2,}", " ", globals()[function](*arguments)))
    return f"<!-- {match[1]} -->\n{table}\n<!-- end -->"


def generated_files() -> dict[Path, str]:
    pages = {
        page: re.sub(r"<!-- (.+?) -->\n(?s:.*?)<!-- end -->", _fill, page.read_text("utf-8"))
        for page in ROOT.glob("docs/**/*.md")
    }
    return pages | {
        ROOT / f"config/schemas/{name}.json": json.dumps(schema.model_json_schema(), indent=1)
        + "\n"
        for name, schema in SCHEMAS.items()
    }


if __name__ == "__main__":
    for path, text in generated_files().items():
        path.write_text(text, encoding="utf-8")
