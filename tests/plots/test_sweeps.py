"""Each shape of sweep gets the figure that suits it, and that figure holds its numbers."""

import itertools
import math

import matplotlib.dates as dates
import numpy as np
import pandas as pd
import pytest
from building import assert_drawn

from wavelib.plots.overview import Overview
from wavelib.plots.sweeps import independent


def summary(rows=None, **axes):
    table = pd.DataFrame(rows or list(itertools.product(*axes.values())), columns=list(axes))
    table = table.assign(h13=1.0 + np.arange(len(table)), h13_se=0.1, error="", valid=True)
    labels = {name: name.title() for name in axes} | {"h13": "H1/3"}
    about = {"name": "a", "swept": list(axes), "times": ["time"], "labels": labels}
    table.attrs = {"units": {"h13": "m", "depth": "m"}, "parameters": about}
    return table


def drawn(table):
    """The axes of the sweep, and the cases that were shown in detail."""
    shown = []
    overview = Overview(["h13"], lambda s: s["h13"], lambda _, case: shown.append(case))
    assert_drawn(figure := overview(table, range(len(table))))
    return figure.subfigs[0].axes, shown


def lines(ax):
    return [
        list(line.get_ydata())
        for line in ax.lines
        if len(line.get_ydata()) and line.get_linestyle() == "-"
    ]


def test_lines_break_at_a_failed_case_which_is_never_an_extreme():
    table = summary(depth=[5.0, 6, 7, 8, 9, 10])
    table.loc[[2, 5], ["h13", "error", "valid"]] = math.nan, "lost", False
    (ax,), shown = drawn(table)
    assert (lines(ax), shown) == ([[1, 2], [4, 5]], [0, 4])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Depth (m)", "H1/3 (m)")


def test_a_third_parameter_makes_facets_and_deep_water_comes_last():
    axes, _ = drawn(summary(model=["a", "$b"], hs=[1, 2, 3], depth=[math.inf, 5, 8, 20]))
    assert [ax.get_title() for ax in axes] == ["Model: a", r"Model: \$b"]
    assert lines(axes[1])[0] == [14, 15, 16, 13]
    assert axes[0].get_xticklabels()[-1].get_text() == "inf"


def test_two_long_lists_make_a_heat_map():
    (ax, _), _ = drawn(summary(hs=range(7), depth=range(8)))
    assert ax.collections[0].get_array()[0].tolist() == list(range(49, 57))
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Depth (m)", "Hs")


def test_very_many_facets_become_dots():
    (ax,), _ = drawn(summary(a=range(3), b=range(3), c=range(3), depth=range(4)))
    assert len(ax.collections[0].get_offsets()) == 108


def test_times_stand_where_they_are_and_a_gap_stays_open():
    times = pd.date_range("2020-01-01", periods=100, freq="h").delete(range(50, 90))
    (ax,), _ = drawn(summary(time=[time.isoformat() for time in times]))
    assert list(map(len, lines(ax))) == [50, 10]
    assert ax.lines[1].get_xdata()[0] == pytest.approx(dates.date2num(times[50]), abs=1e-6)


def test_paired_values_make_one_axis():
    rows = [("a.csv", 8.0, 1), ("a.csv", 8.0, 2), ("b.csv", 5.0, 1), ("b.csv", 5.0, 2)]
    assert independent(summary(rows, file=None, depth=None, hs=None)) == ["depth", "hs"]


@pytest.mark.parametrize(("heights", "where"), [(2, [6, 3]), (8, [0.88, 5.2])])
def test_a_case_that_is_not_valid_is_crossed_out(heights, where):
    table = summary(depth=np.arange(8.0) + 5, hs=range(heights))
    table.loc[2, "valid"] = False
    (ax, *_), _ = drawn(table)
    (cross,) = (line for line in ax.lines if line.get_marker() == "x")
    assert cross.get_xydata().ravel() == pytest.approx(where)
