"""Collect a study's cases."""

from typing import Any

from wavelib.io.store import write_csv, write_table
from wavelib.pipeline.gathering import gather
from wavelib.pipeline.scripts import logged

snakemake: Any = globals()["snakemake"]

with logged(snakemake):
    summary, features = snakemake.params.order.run()
    write_table(summary, snakemake.output.parquet)
    write_csv(summary, snakemake.output.csv)
    gather(features, snakemake.output.features)
