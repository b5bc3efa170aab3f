"""The pages of results, which need no network and no scripts. Their look is in templates/."""

import json
import math
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
import pandas as pd

from wavelib import __version__
from wavelib.io.store import read_csv, read_table
from wavelib.pipeline.digests import digest, file_digest

_TEMPLATES = Path(__file__).with_name("templates")
_VERDICTS = {
    "agrees": "within the tolerance of the printed number",
    "erratum": "not as printed, for the reason given, but as corrected",
    "differs": "neither as printed nor as corrected",
    "not applicable": "the config changes that case, or its data is absent",
}


def templates_digest() -> str:
    return digest({path.name: file_digest(str(path)) for path in _TEMPLATES.iterdir()})


def cell_text(value: object) -> str:
    if isinstance(value, float):
        whole = 1e4 <= abs(value) < 1e9
        return "" if math.isnan(value) else f"{value:.0f}" if whole else f"{value:.4g}"
    return "" if value is None else str(value)


def _figure_order(figure: str) -> list[int]:
    return [int(part) for part in figure.removeprefix("fig").split("-") if part.isdigit()]


def _render(template: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "cell": cell_text,
        "url": lambda path: quote(Path(path).as_posix().removeprefix("results/")),
        "shell": shlex.quote,
        "plain": lambda data: json.dumps(data, ensure_ascii=False, default=str).replace('"', ""),
        "in_order": lambda figures: sorted(figures.items(), key=lambda f: _figure_order(f[0])),
    }
    environment.tests["numeric"] = pd.api.types.is_numeric_dtype
    environment.globals |= {"read_csv": read_csv, "version": __version__, "verdicts": _VERDICTS}
    return environment.get_template(template).render(**values)


def _shown(folder: str) -> pd.DataFrame:
    summary = read_table(f"results/studies/{folder}/summary.parquet")
    parameters = summary.attrs["parameters"]
    return summary.drop(columns=list(set(parameters["columns"]) - set(parameters["swept"])))


def gallery(papers: Mapping[str, Any], studies: Mapping[str, Any], command: str, look: str) -> str:
    """`command` is how the workflow is started. `look`, the templates' digest, only dates it."""
    studies = {folder: {**study, "table": _shown(folder)} for folder, study in studies.items()}
    claims = read_csv("results/claims.csv")
    return _render("gallery.html", papers=papers, studies=studies, claims=claims, command=command)
