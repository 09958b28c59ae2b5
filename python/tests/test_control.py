"""Long calls let other threads run, report their progress, and can be stopped. No test here depends on speed."""
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import wvguard
from floors import COMB, hall

ENDLESS = {"polygon": hall(20), "exact": True}


def test_other_threads_run_meanwhile_and_can_cancel():
    has_begun, is_enough = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: has_begun.wait() and is_enough.set())
    other.start()
    result = wvguard.guard_polygon(**ENDLESS, on_progress=lambda now: has_begun.set(), cancelled=is_enough.is_set)
    other.join()
    assert result.stopped_early and wvguard.verify_guards(hall(20), result).covered


def test_progress_comes_on_the_calling_thread():
    seen = []
    result = wvguard.guard_polygon(hall(3), on_progress=lambda now: seen.append((now, threading.get_ident())))
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert 0 < seen[-1][0].lower_bound <= result.lower_bound
    counts = []
    wvguard.view_areas(COMB, np.full((50000, 2), 0.5), on_progress=lambda *count: counts.append(count))
    assert counts == sorted(counts) and counts[-1] == (50000, 50000)


def test_an_exception_in_a_callback_ends_the_call():
    with pytest.raises(ZeroDivisionError):
        wvguard.guard_polygon(**ENDLESS, on_progress=lambda now: 1 / 0)
    assert wvguard.guard_polygon(**ENDLESS, time_limit=0).stopped_early


@pytest.mark.parametrize("call", ["guard_polygon(hall(20), exact=True", "plan_cameras(hall(20), field=60, exact=True",
                                  "view_areas(hall(60), numpy.full((3000000, 2), 1.5)"])
def test_ctrl_c_stops_a_call_and_leaves_the_package_usable(call):
    program = f"""
import numpy, signal, wvguard
from floors import COMB, hall
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    wvguard.{call}, on_progress=lambda *_: print(flush=True))
except KeyboardInterrupt:
    print(wvguard.guard_polygon(COMB).optimal)
"""
    with subprocess.Popen([sys.executable, "-Bc", program], stdout=subprocess.PIPE, cwd=Path(__file__).parent) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert (child.stdout.read().split(), child.wait()) == ([b"True"], 0)
