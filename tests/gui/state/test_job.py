import threading

import pytest
from PySide6.QtCore import QObject

from core.errors import refuse
from gui.state.job import Job, stop_jobs


@pytest.fixture
def owner(qapp):
    owner = QObject()
    yield owner
    stop_jobs(owner)


class Gate:
    """Work that gives `result` once it is let through."""

    def __init__(self, result):
        self.result, self.calls = result, 0
        self.begun, self.leave = threading.Event(), threading.Event()

    def __call__(self, watch):
        self.calls += 1
        self.begun.set()
        while not self.leave.wait(0.002):
            watch.check()
        return self.result


def passed(result):
    gate = Gate(result)
    gate.leave.set()
    return gate


def test_the_newest_request_wins_and_those_between_are_never_begun(owner, qtbot):
    job, works = Job(owner), [Gate("first"), Gate("second"), passed("third")]
    shown = []
    job.answered.connect(lambda: shown.append(job.result))
    for inputs, work in enumerate(works):
        job.request(work, inputs)
    qtbot.waitUntil(lambda: job.is_current)
    assert (shown, [each.calls for each in works]) == (["third"], [1, 0, 1])


def test_an_old_result_lags_and_is_current_again_with_no_work(owner, qtbot):
    job, first = Job(owner), passed("first")
    job.request(first, 1)
    qtbot.waitUntil(lambda: job.is_current)
    job.request(Gate("second"), 2)
    assert (job.result, job.is_current) == ("first", False)
    qtbot.waitUntil(lambda: job.is_lagging)
    assert not job.is_recent
    job.request(first, 1)
    assert (job.result, job.is_current, job.is_lagging, first.calls) == ("first", True, False, 1)


def test_a_result_about_another_subject_never_stands_in(owner, qtbot):
    job = Job(owner)
    job.request(passed("of SEIR"), 1, "seir")
    qtbot.waitUntil(lambda: job.is_current)
    job.request(Gate("of SIR"), 1, "sir")
    assert (job.result, job.is_recent) == (None, False)


def test_a_cancelled_request_gives_nothing_even_if_it_finishes(owner, qtbot):
    job = Job(owner)
    with qtbot.waitSignal(job.finished):
        job.request(lambda watch: "late", 1)
        job.cancel()
    qtbot.wait(1)
    assert (job.result, job.is_current) == (None, False)


def test_a_refusal_takes_the_place_of_the_result(owner, qtbot):
    def refused(watch):
        raise refuse("No.", "Tidak.")

    job = Job(owner)
    for inputs, work in enumerate([passed("first"), refused]):
        job.request(work, inputs)
        qtbot.waitUntil(lambda: job.is_current)
    assert (job.result, job.problem.text.id) == (None, "Tidak.")
