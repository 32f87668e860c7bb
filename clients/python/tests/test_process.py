import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import throng
from throng import _java, _progress, _session

FOR_EVER = {"until": 20, "n": 1e12, "seed": 1, "threads": 1}


def java_pid():
    return _session._current.java.pid


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
    return state != "" and not state.startswith("Z")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def final_size(model, seed=1):
    return model.run(until=20, n=100, seed=seed).moments["mean"].iloc[-1]


def signal_soon(monkeypatch, pid, number):
    """Sends a signal once the next run is under way."""
    show = _progress.ProgressBar.show

    def show_and_signal(bar, progress):
        monkeypatch.setattr(_progress.ProgressBar, "show", show)
        show(bar, progress)
        os.kill(pid, number)

    monkeypatch.setattr(_progress.ProgressBar, "show", show_and_signal)


def test_ctrl_c_saves_a_checkpoint_and_keeps_the_process(school, tmp_path, monkeypatch, capsys):
    before, pid = final_size(school), java_pid()
    # A shell starts a background job with Ctrl-C ignored, and Python would leave it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal_soon(monkeypatch, os.getpid(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        school.run(**FOR_EVER, output=tmp_path / "out", progress=True)
    assert "] 0% of 1,000,000,000,000 replicates" in capsys.readouterr().err
    assert (final_size(school), java_pid()) == (before, pid)
    with pytest.warns(throng.Notice, match="again with `resume`"):
        assert not throng.open(tmp_path / "out").complete
    assert (tmp_path / "out" / "state" / "checkpoint.json").is_file()


def test_ctrl_c_also_ends_work_that_does_not_listen(school):
    before = final_size(school)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.5)
    try:
        with pytest.raises(KeyboardInterrupt):
            school.theory(until=2000, method="master")
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert final_size(school) == before


def test_a_crash_is_reported_and_the_next_call_works(school, monkeypatch):
    earlier = school.run(until=20, n=100, seed=1)
    signal_soon(monkeypatch, java_pid(), signal.SIGKILL)
    with pytest.raises(throng.JavaError, match="ended with status -9"):
        school.run(**FOR_EVER)
    assert earlier.moments["mean"].iloc[-1] == final_size(school)
    idle = java_pid()
    os.kill(idle, signal.SIGKILL)
    wait_until(lambda: not _session._current.java.is_alive())
    assert earlier.moments["mean"].iloc[-1] == final_size(school) and java_pid() != idle


def run_in_fork(model):
    return model.run(until=20, n=100, seed=1), java_pid()


def test_a_fork_has_its_own_process(school):
    held = school.run(until=20, n=100, seed=1)
    own = java_pid()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        result, other = pool.apply(run_in_fork, (school,))
    wait_until(lambda: not is_running(other))
    assert result.moments.equals(held.moments) and other != own == java_pid()
    assert Path(held.folder).is_dir()


def test_threads_take_turns(school):
    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(lambda seed: final_size(school, seed), range(6)))
    assert together == [final_size(school, seed) for seed in range(6)]


def test_the_process_ends_with_a_parent_that_is_killed(examples):
    script = f"""
import throng
throng.load({str(examples / "sir-school.ant")!r}).run(until=1, n=1)
print(throng._session._current.java.pid, throng._session._current.scratch, flush=True)
throng.load({str(examples / "sir-school.ant")!r}).run(**{FOR_EVER}, progress=True)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as parent:
        try:
            pid, scratch = parent.stdout.readline().decode().strip().split(" ", 1)
            assert parent.stderr.read(1) == b"\r" and is_running(pid)
        finally:
            parent.kill()
    wait_until(lambda: not is_running(pid))
    assert not os.path.exists(scratch)


def test_a_missing_or_old_java_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(throng.JavaError, match="Java was not found. Install Java 17 or later"):
        _java.command()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(throng.JavaError, match="which has no bin/java"):
        _java.command()
    old = tmp_path / "bin" / "java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_292\"' >&2\n")
    old.chmod(0o755)
    with pytest.raises(throng.JavaError, match="is Java 8, which is too old. Install Java 17"):
        _java.command()


def test_the_users_flags_and_slurms_limits_reach_java(monkeypatch):
    monkeypatch.setenv("THRONG_OPTS", "-XX:+UseSerialGC")
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "3")
    monkeypatch.setenv("SLURM_MEM_PER_CPU", "1000")
    command = _java.command()
    assert {"-XX:+UseSerialGC", "-XX:ActiveProcessorCount=3", "-Xmx2100m", "-Xlog:disable"} <= set(command)
    assert "-XX:+UseG1GC" not in command
