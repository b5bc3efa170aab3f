"""The main process of a run: it plans, and the rules look their tasks up in its schedule."""

import functools
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wavelib.pipeline.config import Catalogue
from wavelib.pipeline.plan import Plan
from wavelib.pipeline.runs import Run
from wavelib.pipeline.schedule import schedule
from wavelib.pipeline.tasks import Schedule

_STAGES = {"spectrum", "ensemble", "shoaling", "features", "fit"}


class Session:
    """`workflow` and `config` are Snakemake's."""

    def __init__(self, workflow: Any, config: Mapping[str, Any], catalogue: Catalogue) -> None:
        self.workflow, self.root = workflow, Path(workflow.basedir)
        base = "config.yaml" if os.path.exists("config.yaml") else self.root / "config.yaml"
        try:
            self.plan = Plan.load(catalogue, base, workflow.overwrite_configfiles or [], config)
        except (ValueError, OSError) as error:
            raise SystemExit(f"The config is not valid, and nothing was run:\n{error}") from None
        self.run, self.papers = Run.begin(), list(self.plan.papers)

    @functools.cached_property
    def schedule(self) -> Schedule:
        """Made when a rule first needs it, since only then is it known what is forced."""
        asked = self.workflow.dag_settings
        forced = _STAGES if asked.forceall else _STAGES & set(asked.forcerun)
        command = "snakemake" if self.root.samefile(".") else "wavelib run"
        made = schedule(self.plan, self.run, self.root / "workflow" / "scripts", command, forced)
        made.save(Path(self.run.schedule_path))
        return made

    def started(self) -> None:
        if self.workflow.remote_execution_settings.immediate_submit:
            self.run.keep()
