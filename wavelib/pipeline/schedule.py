"""From a plan to the tasks of a run: batches of work, and the products that are made from them.

Snakemake decides nothing by modification times here. A product that is not current gets the
run's own new schedule as an input, and so is made again; one that is current gets none.
"""

import functools
import json
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Any

from wavelib.pipeline import pages, scorecard, summaries
from wavelib.pipeline.batches import Batches, input_megabytes
from wavelib.pipeline.cases import Case
from wavelib.pipeline.digests import code_digest, digest
from wavelib.pipeline.download import download as fetch
from wavelib.pipeline.plan import Plan
from wavelib.pipeline.runs import Run, stamp_path
from wavelib.pipeline.tasks import Order, Schedule, Task
from wavelib.pipeline.work import run_batch


def _outputs(tasks: Iterable[Task]) -> list[str]:
    return [path for task in tasks for path in task.outputs]


class _Scheduler:
    def __init__(self, plan: Plan, run: Run, scripts: Path, forced: Collection[str]) -> None:
        self.plan, self.run, self.scripts = plan, run, scripts
        self.schedule = Schedule(list(plan.papers))
        self.batches = Batches(plan, scripts / "stage.py", forced)

    def _receipts(self, folders: Iterable[str]) -> list[str]:
        return [self.run.receipt(b.stage, b.name) for b in self.batches.behind(folders)]

    def stages(self) -> None:
        for batch in self.batches.pending:
            files = {path for work in batch.works for path in work.files}
            self.schedule.tasks.setdefault(batch.stage, {})[batch.name] = Task(
                Order(functools.partial(run_batch, batch.works, batch.forced)),
                self._receipts(folder for work in batch.works for folder in work.earlier)
                + sorted(files & self.batches.downloaded.keys()),
                input_megabytes=input_megabytes(batch),
                shards=batch.shards,
                seconds=batch.seconds,
            )
            needs = [self.run.receipt(batch.stage, batch.name), self.run.schedule_path]
            self.schedule.folders |= {work.folder: needs for work in batch.works}
        for download in self.plan.downloads:
            call = functools.partial(fetch, *download)
            self.schedule.tasks.setdefault("download", {})[download.folder] = Task(Order(call), [])

    def product(
        self,
        rule: str,
        name: str,
        call: functools.partial[Any],
        outputs: list[str],
        after: Sequence[Task] = (),
        caption: str = "",
    ) -> Task:
        """`after` has the products that it reads."""
        modules, folders = set[str](), dict[str, None]()

        def describe(value: Any) -> Any:
            """As JSON. On the way it notes which code and which cases the call depends on."""
            if isinstance(value, Case):
                folders.update(dict.fromkeys(own := value.folders()))
                return [self.batches.works[folder].digest for folder in own]
            if isinstance(value, functools.partial):
                return [value.func, value.args, value.keywords]
            if callable(value):
                modules.add(value.__module__)
                return value.__qualname__
            return str(value)

        text = json.dumps(call, default=describe)
        code = code_digest(self.scripts / f"{rule}.py", *sorted(modules))
        wanted = digest([text, code, [task.digest for task in after]], 16)
        stamp, inputs = Path(stamp_path(rule, name)), self._receipts(folders)
        if inputs or not stamp.is_file() or stamp.read_text() != wanted:
            inputs.append(self.run.schedule_path)
        inputs += _outputs(after)
        task = Task(Order(call), inputs, outputs, wanted, caption)
        self.schedule.tasks.setdefault(rule, {})[name] = task
        return task

    def papers(self) -> list[Task]:
        made = []
        for paper, outline in self.plan.papers.items():
            own = []
            for rule, products, endings in (
                ("figure", outline.figures, ("png", "pdf")),
                ("table", outline.tables, ("csv",)),
            ):
                for name, p in products.items():
                    outputs = [f"results/{rule}s/{paper}/{name}.{ending}" for ending in endings]
                    own.append(
                        self.product(rule, f"{paper}/{name}", p.make, outputs, (), p.caption)
                    )
            self.schedule.targets[paper] = _outputs(own)
            made += own
        papers = self.plan.catalogue.papers
        claims = {name: paper.claims for name, paper in papers.items() if paper.claims}
        call = functools.partial(scorecard.scorecard, claims, self.plan.scored)
        return [*made, self.product("scorecard", "claims", call, ["results/claims.csv"])]

    def studies(self) -> list[Task]:
        made = []
        for folder, study in self.plan.studies.items():
            base = f"results/studies/{folder}"
            collect = functools.partial(summaries.collect, study.cases)
            outputs = [f"{base}/{name}" for name in ("summary.parquet", "summary.csv", "features")]
            summary = self.product("study_summary", folder, collect, outputs)
            draw = functools.partial(
                summaries.draw, study.kind.overview, study.name, outputs[0], study.cases
            )
            outputs = [f"{base}/overview.png", f"{base}/overview.pdf"]
            made += [summary, self.product("study_overview", folder, draw, outputs, [summary])]
        self.schedule.targets["studies"] = _outputs(made)
        return made


def schedule(
    plan: Plan, run: Run, scripts: Path, command: str, forced: Collection[str] = ()
) -> Schedule:
    """`command` is how the user starts the workflow, and `forced` the stages to do in any case."""
    scheduler = _Scheduler(plan, run, scripts, forced)
    scheduler.stages()
    shown = scheduler.papers() + scheduler.studies()
    papers = {
        name: {
            "title": plan.catalogue.papers[name].title,
            "figures": {n: (p.caption, p.cases) for n, p in outline.figures.items()},
            "tables": {n: (p.caption, p.cases) for n, p in outline.tables.items()},
        }
        for name, outline in plan.papers.items()
    }
    studies = {f: {"name": s.name, "settings": s.settings} for f, s in plan.studies.items()}
    gallery = functools.partial(pages.gallery, papers, studies, command, pages.templates_digest())
    index = scheduler.product("gallery", "index", gallery, ["results/index.html"], shown)
    scheduler.schedule.targets["all"] = _outputs([index, *shown])
    return scheduler.schedule
