import inspect
import re

import pandas
import pytest

import throng
from throng import _session


def test_every_flag_is_a_documented_keyword():
    commands = _session.request({"type": "commands"})["commands"]
    assert {"run", "theory", "likelihood", "fit"} <= set(commands)
    for command, names in commands.items():
        method = getattr(throng.Model, command)
        assert list(inspect.signature(method).parameters) == ["self", *names, "progress"]
        assert all(f" {name}: " in method.__doc__ for name in names)


@pytest.mark.parametrize(
    "arguments, sentence",
    [
        ({"until": None}, "as in `until=20`."),
        ({"n": 0}, "`n` must be at least 1, not 0."),
        ({"n": 1.5}, "`n`: 1.5 is not a whole number."),
        ({"n": 1, "replicates": 2}, "are the same setting"),
        ({"until": [1, 2]}, "`until`: give one number or text, not a list of 2."),
        ({"until": float("nan")}, "`until`: give one number or text, not a missing value."),
        ({"histogram": "yes"}, "`histogram`: give true or false"),
        ({"set": {"rr": 1}}, "`set`: the model has no parameter or species 'rr'."),
        ({"set": {"r": object()}}, "`set`: cannot use a value of the type object."),
        ({"sweep": {"a": []}}, "`sweep` a: there are no values."),
        ({"sweep": pandas.DataFrame({"a": [1]})}, "use `points`"),
        ({"stop_when": "I >"}, '`stop_when="I >"`: Expected a number'),
        ({"points": pandas.DataFrame({"a": [1, None]})}, "`points`, row 3: every value is missing."),
        ({"points": pandas.DataFrame({"a": [1, "x"]})}, "'x' is not a number"),
        ({"points": {"a": [1, 2], "r": [1]}}, "`points`: the column 'r' has 1 values"),
        ({"resume": True}, "`resume` needs `output`"),
        ({"output": "hdfs://127.0.0.1:1/out"}, "needs Hadoop's file systems"),
    ],
)
def test_an_error_names_the_argument(school, arguments, sentence):
    with pytest.raises(throng.InputError) as raised:
        school.run(**{"until": 1, **arguments})
    assert sentence in str(raised.value)
    assert not re.search(r"(^|\s)--?[a-z]|\.csv", str(raised.value))


def test_a_fault_in_the_data_names_the_argument(school):
    with pytest.raises(throng.InputError, match="^`data`") as raised:
        school.likelihood(data={"time": [1, 2], "seen": [1, "many"]}, measure="seen ~ poisson(I)")
    assert "'many' is not a number" in str(raised.value)
    with pytest.raises(throng.InputError, match="row 3 of `data`"):
        school.likelihood(data={"time": [1, 2], "seen": [1, 1.5]}, measure="seen ~ poisson(I)")


def test_a_bad_model_is_refused_with_its_line():
    with pytest.raises(throng.InputError, match="model.ant:2"):
        throng.Model("A = 1\nA => ; (").check()
    with pytest.raises(throng.InputError, match="no model file"):
        throng.load("absent.ant")
    with pytest.raises(throng.InputError, match="throng.load"):
        throng.Model("sir-school.ant")


def test_a_notice_is_a_warning_at_the_callers_line(school):
    with pytest.warns(throng.Notice, match="tau-leap is approximate") as caught:
        result = school.run(until=1, n=10, method="tau-leap")
    assert caught[0].filename == __file__
    assert [str(warning.message) for warning in caught] == result.notices


def test_a_failure_is_an_exception_except_in_a_sweep(school):
    with pytest.raises(throng.SimulationError, match="`max_events`"):
        school.run(until=20, n=50, seed=1, max_events=100)
    with pytest.warns(throng.Notice, match="Some points failed"):
        result = school.run(until=20, n=50, seed=1, max_events=100, sweep={"r": [0, 0.002]})
    assert not result.complete and len(result.failures) == 1 and set(result.moments.r) == {0}


def test_an_absent_table_lists_those_that_there_are(school):
    result = school.run(until=1, n=2)
    with pytest.raises(AttributeError, match="Its tables are points, moments, covariance"):
        result.quantiles
    assert "moments" in dir(result) and "direct (exact)" in repr(result)
