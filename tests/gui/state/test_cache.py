import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from core import Cancelled
from core.work import UNWATCHED, Watch
from gui.state.cache import cached
from tests.support import builtin

A, B, C = (builtin("seipr", theta=theta) for theta in (0.1, 0.2, 0.3))


def test_the_scenarios_last_asked_for_are_kept():
    done = []
    remembered = cached("run")(lambda scenario, _: done.append(scenario))
    for scenario in (A, B, A, C, A, B):
        remembered(scenario, UNWATCHED)
    assert done == [A, B, C, B]


@pytest.mark.parametrize("gives_up", [False, True])
def test_a_second_thread_waits_for_the_first_and_can_be_cancelled(gives_up):
    begun, leave, threads = threading.Event(), threading.Event(), []

    def work(scenario, watch):
        threads.append(threading.current_thread())
        watch.progress(0.4)
        begun.set()
        leave.wait(60)
        watch.check()
        return scenario.value("theta")

    def follow(share):
        assert share == 0.4
        leave.set()

    remembered = cached("run", most=1)(work)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(remembered, A, Watch(lambda: gives_up))
        begun.wait(60)
        with pytest.raises(Cancelled):
            remembered(A, Watch(lambda: True))
        assert remembered(A, Watch(progress=follow)) == 0.1
    assert threads[1:] == [threading.current_thread()] * gives_up


def test_a_setting_that_cannot_change_the_result_starts_no_new_work():
    seen = []
    samples = cached("samples")(lambda scenario, _: seen.append(scenario) or len(seen))
    assert samples.known(A) is None
    assert samples(A.with_study(group="P"), UNWATCHED) == samples(A, UNWATCHED) == 1
    assert samples(A.with_study(seed=2), UNWATCHED) == 2
    assert (samples.known(A), seen[0].study.group) == (1, None)
