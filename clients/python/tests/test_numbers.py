import datetime
import math
import pickle
from pathlib import Path

import numpy
import pandas
import pytest

import throng


@pytest.mark.filterwarnings("ignore::throng.Notice")
def test_a_run_gives_the_numbers_of_the_command_line(school, examples, same_as_command):
    school.run(until=20, n=100, set={"r": 0.003})
    result = school.run(
        until=20, every=0.5, n=2000, seed=2**53 + 1, set={"r": 0.1 / 49}, sweep={"a": numpy.array([0.4, 0.5])},
        observe={"ill or well": "I + R"}, record=["S", "I"], quantiles=(0.1, 0.9), passage=["I == 0", "S < 0"],
        covariance=False, circulation=("S", "I"), keep=2,
    )
    same_as_command(
        result,
        ["run", examples / "sir-school.ant", "--observe", "ill or well=I + R", "--passage", "I == 0", "--passage"]
        + ["S < 0", "--set", f"r={0.1 / 49!r}", "--seed", "9007199254740993"]
        + "--until 20 --every 0.5 -n 2000 --sweep a=0.4,0.5 --record S,I --quantiles 0.1,0.9 --no-covariance".split()
        + "--circulation S,I --keep 2".split(),
        ["moments", "passage"],
    )
    assert result.seed == 2**53 + 1
    assert list(result.moments.columns[:4]) == ["point", "a", "time", "variable"]
    assert result.moments.n.dtype == numpy.int64
    assert result.passage["mean"].isna().tolist() == [False, True, False, True]


@pytest.mark.filterwarnings("ignore::throng.Notice")
def test_theory_gives_the_numbers_of_the_command_line(examples, same_as_command):
    result = throng.load(examples / "sirs.ant").theory(until=50, every=5, stationary=True)
    words = ["theory", examples / "sirs.ant", *"--until 50 --every 5 --stationary".split()]
    folder = same_as_command(result, words, ["stability"])
    assert result.stability.detailed_balance.dtype == bool
    pandas.testing.assert_frame_equal(throng.open(folder).moments, result.moments, check_exact=True)


@pytest.mark.filterwarnings("ignore::throng.Notice")
def test_a_likelihood_a_fit_and_a_forecast_give_the_numbers_of_the_command_line(
    school, examples, tmp_path, same_as_command
):
    model = examples / "sir-school.ant"
    data = pandas.DataFrame({"in bed": [3, 8, None, 76], "note": ["a", "", "b, c", None]}, index=[1, 2, 3, 4])
    data.index.name = "day"
    (tmp_path / "flu.csv").write_text("day,in bed\n1,3\n2,8\n3,NA\n4,76\n")
    law = "negbinomial(I + 0.1, 20)"
    flags = ["--data", tmp_path / "flu.csv", "--measure", "in bed ~ " + law, *"--seed 1 -n 64 --set a=0.45".split()]
    common = {"data": data, "measure": {"in bed": law}, "seed": 1, "n": 64, "set": {"a": 0.45}}

    surface = school.likelihood(**common, sweep={"r": [0.002, 0.003]})
    same_as_command(surface, ["likelihood", model, *flags, "--sweep", "r=0.002,0.003"], ["likelihood"])
    assert surface.to_xarray("likelihood")["log_likelihood"].dims == ("r",)

    prior = "r ~ loguniform(0.001, 0.004)"
    fit = school.fit(**common, estimate=prior, max_draws=32)
    folder = same_as_command(fit, ["fit", model, *flags, "--estimate", prior, "--max-draws", "32"], ["posterior"])
    assert fit.to_xarray("posterior")["value"].dims == ("chain", "draw", "parameter")

    forecast = school.run(from_=fit, until=8, n=50, seed=2, set={"a": 0.45})
    folder = folder.rename(tmp_path / "fit")
    same_as_command(forecast, ["run", model, "--from", folder, *"--until 8 -n 50 --seed 2 --set a=0.45".split()])


def test_frames_stand_for_tables_series_points_and_times():
    backwards = ['Île, "de"', "0-4"]
    model = throng.Model(
        """
        index a, b = labels("people.csv")
        X[a] = table("people.csv", "size")
        c[a, b] = table("contacts.csv")
        d[a, b] = table("plain.csv")
        k := series("rate.csv", "k")
        death[a]: X[a] => ; m * k * sum(b, c[a, b] + d[a, b]) * X[a]
        m = 1
        """,
        tables={
            "people.csv": pandas.DataFrame({"age": ["0-4", 'Île, "de"'], "size": [800, 3000]}).set_index("age"),
            "contacts.csv": pandas.DataFrame([[4, 3], [2, 1]], index=backwards, columns=backwards),
            "plain.csv": numpy.array([[0.5, 0.5], [1, 2]]),
            "rate.csv": pandas.DataFrame({"k": [0.1, 0.2, 0.2]}, index=pandas.date_range("2020-03-01", periods=3)),
        },
    )
    result = model.theory(
        method="ode",
        origin=datetime.date(2020, 3, 1),
        times=pandas.to_datetime(["2020-03-03"]),
        points=pandas.DataFrame({"m": [1, 7, 0.5]}).query("m < 5"),
    )
    ends = result.moments.query("time == 2").set_index(["m", "variable"])["mean"]
    assert len(ends) == 4
    for m in (1, 0.5):
        assert ends[m, "X[0-4]"] == pytest.approx(800 * math.exp(-m * 0.3 * 4), rel=1e-6)
        assert ends[m, 'X[Île, "de"]'] == pytest.approx(3000 * math.exp(-m * 0.3 * 10), rel=1e-6)


def test_paths_count_from_the_present_folder(school, tmp_path, monkeypatch):
    school.run(until=1, n=1)
    monkeypatch.chdir(tmp_path)
    Path("é points.csv").write_text("a\n0.25\n")
    Path("t.csv").write_text("time\n1\n3\n")
    result = school.run(times="t.csv", points="é points.csv", n=10, output="out é")
    assert (tmp_path / "out é" / "run.json").is_file()
    assert result.moments.a.unique().tolist() == [0.25] and result.moments.time.max() == 3


def test_a_result_never_reads_a_later_run_in_its_folder(school, tmp_path):
    first = school.run(until=1, n=10, seed=1, output=tmp_path / "out")
    opened = throng.open(tmp_path / "out")
    assert opened.report().html == first.report().html
    for seed in range(2, 8):
        school.run(until=1, n=10, seed=seed, output=tmp_path / "out", overwrite=True)
    for stale in (first, opened):
        with pytest.raises(throng.InputError, match="written again"):
            stale.moments


def test_models_and_results_can_be_pickled(school, tmp_path):
    result = pickle.loads(pickle.dumps(school)).run(until=5, n=50, seed=1)
    expected, folder, pickled = result.moments, Path(result.folder), pickle.dumps(result)
    del result
    assert not folder.exists()
    copy = pickle.loads(pickled)
    pandas.testing.assert_frame_equal(copy.moments, expected, check_exact=True)
    copy.save(tmp_path / "kept")
    pandas.testing.assert_frame_equal(throng.open(tmp_path / "kept").moments, expected, check_exact=True)


def repeat(model, **arguments):
    """Returns the first result that comes without a folder, which takes a run before it that was short."""
    for r in numpy.linspace(0.001, 0.002, 100):
        result = model.run(until=3, every=1, n=20, set={"r": r}, **arguments)
        if result._stored is None:
            return result, float(r)
    return None


def test_a_repeated_run_has_the_same_tables_and_gets_its_folder_when_needed(school, examples, same_as_command):
    result, r = repeat(school, sweep={"a": [1, 2]}, keep=2)
    flags = f"--until 3 --every 1 -n 20 --sweep a=1,2 --keep 2 --set r={r!r} --seed {result.seed}"
    copy = pickle.loads(pickle.dumps(result))
    same_as_command(copy, ["run", examples / "sir-school.ant", *flags.split()], ["moments", "trajectories"])


def test_a_run_that_reads_a_file_is_always_stored(school, tmp_path):
    (tmp_path / "a.csv").write_text("time,a\n0,0.5\n9,0.6\n")
    (tmp_path / "points.csv").write_text("a\n0.5\n")
    (tmp_path / "m.ant").write_text('X => ; r * a * X; X = 9; r = 1; a := series("a.csv", "a")')
    assert repeat(throng.load(tmp_path / "m.ant")) is None
    assert repeat(school, points=tmp_path / "points.csv") is None


def test_xarray_has_a_dimension_for_each_key(school):
    result = school.run(until=2, every=1, n=20, sweep={"a": [0.5, 0.4], "r": "0.001:0.003:3"}, quantiles=[0.1, 0.9])
    cube = result.to_xarray()
    assert dict(cube["mean"].sizes) == {"a": 2, "r": 3, "time": 3, "variable": 3}
    assert cube["variable"].values.tolist() == ["S", "I", "R"]
    row = result.moments.query("a == 0.4 and r == 0.003 and time == 2 and variable == 'I'")
    assert cube["mean"].sel(a=0.4, r=0.003, time=2, variable="I").item() == row["mean"].item()
    assert result.to_xarray("quantiles")["value"].dims == ("a", "r", "time", "variable", "q")
    listed = school.run(until=1, n=5, points={"a": [0.4, 0.5], "r": [0.001, 0.002]}).to_xarray()
    assert listed["mean"].dims == ("point", "time", "variable") and listed["r"].values.tolist() == [0.001, 0.002]
    assert school.run(until=1, n=5).to_xarray()["mean"].dims == ("time", "variable")
    with pytest.warns(throng.Notice, match="own noise"):
        design = school.run(until=1, n=5, sweep={"a": [0.4, 0.5]}, vary={"r": "uniform(0.001, 0.003)"}, design="lhs:8")
    assert design.to_xarray("importance")["prcc"].dims == ("a", "time", "variable", "parameter")


def test_a_notebook_shows_the_report(school, tmp_path):
    result = school.run(until=5, n=20)
    frame = result._repr_html_()
    assert frame.startswith("<iframe") and "&lt;!DOCTYPE html&gt;" in frame and frame.count("<") == 2
    page = result.report(school.run(until=5, n=30), file=tmp_path / "both.html")
    assert (tmp_path / "both.html").read_text(encoding="utf-8") == page.html
    (tmp_path / "data.csv").write_text("mine")
    with pytest.raises(throng.InputError, match="Choose another `file`"):
        result.report(file=tmp_path / "data.csv")
