"""Chapter 5: the flume's records, and the waves modelled from them."""

from wavelib.io import Record, read_record
from wavelib.papers.cervantes2021.flume import DT, FILES, Source
from wavelib.papers.cervantes2021.settings import FlumeRecord
from wavelib.pipeline.job import Job, Tables
from wavelib.sea import Spectrum, gaussian_record, group_velocity, pierson_moskowitz
from wavelib.studies.record.gauge import analysed
from wavelib.studies.record.predicted import side_by_side
from wavelib.studies.record.settings import Analysis
from wavelib.studies.shoaling.elevations import elevations_of


def record_of(source: Source, job: Job) -> Record:
    """A stand-in is a linear sea, and every gauge of it has the same random numbers."""
    if (flume := source.stand_in) is None:
        return read_record(str(source.file), dt=DT, unit="cm")
    spectrum = pierson_moskowitz(flume.hs, flume.tp)
    offshore, here = (group_velocity(spectrum.omega, h) for h in (max(FILES), source.depth))
    shoaled = Spectrum(spectrum.omega, spectrum.density * offshore / here)
    rng = job.stream("stand-in")
    return Record(gaussian_record(shoaled, duration=flume.samples * DT, dt=DT, seed=rng), DT)


def ensemble(case: FlumeRecord, job: Job) -> Tables:
    name = case.source.file or "the stand-in"
    return analysed(
        record_of(case.source, job),
        name,
        Analysis(trend_width=None),
        case.from_depth,
        case.to_depth,
    )


def features(case: FlumeRecord, job: Job) -> Tables:
    elevations = elevations_of(job.tables["shoaled"], case.points, weighted=False)
    return {"features": side_by_side(job), "elevations": elevations}
