"""What the workflow does, in this process and in the current folder."""

import io

from support import ROOT

from wavelib.catalogue import CATALOGUE
from wavelib.pipeline.batches import Batches
from wavelib.pipeline.plan import Plan
from wavelib.pipeline.summaries import study_summary
from wavelib.pipeline.work import run_batch
from wavelib.plots.style import house_style


def plan_for(catalogue=CATALOGUE, **settings):
    return Plan(catalogue, catalogue.config(settings))


def batches_of(plan, forced=()):
    return Batches(plan, ROOT / "workflow" / "scripts" / "stage.py", forced)


def build(plan, cases=None):
    """Do the pending work of `cases`, or of the whole plan. Returns the folders that it wrote."""
    batches = batches_of(plan)
    wanted = batches.works if cases is None else {f for case in cases for f in case.folders()}
    works = [w for f, w in batches.works.items() if f in wanted and f in batches.batch_of]
    run_batch(works)
    return [work.folder for work in works]


def assert_drawn(figure):
    """Every panel holds data, and the figure's axes are labelled."""
    figure.set_layout_engine("none")
    figure.savefig(io.BytesIO(), format="raw", dpi=20)
    assert all(ax.has_data() for ax in figure.axes)
    labels = [text for ax in figure.axes for text in (ax.get_xlabel(), ax.get_ylabel())]
    assert any(labels) or figure.get_supxlabel()


def summary_of(catalogue=CATALOGUE, **settings):
    """Build one study, check its overview and its units, and return its summary."""
    plan = plan_for(catalogue, studies={"a": settings})
    study = plan.studies["a"]
    build(plan, study.cases)
    summary = study_summary(study.cases)
    with house_style():
        assert_drawn(study.kind.overview(r"$\frac{$ <b>", summary, study.cases))
    assert set(summary.select_dtypes("number")) <= set(summary.attrs["units"])
    return summary
