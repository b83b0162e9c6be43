"""The What if page's national figures, and its choice of death rate."""

import pytest
from PySide6.QtTest import QTest

from tests.gui.features.test_clinic import LEFT, dialog_of, start, words_on_screen


def test_a_national_figure_is_named_until_the_user_replaces_it(user):
    start(user, page="what-if")
    levers = user.tab.controls
    assert [levers.fields[f"{name}_today"].text() for name in ("pcv", "hib")] == ["70", "69"]
    user.type(levers.fields["pcv_today"], "0")
    assert [mark.isVisible() for mark in levers.national_marks.values()] == [False, True]
    user.shown()
    assert "the national estimate for 2018" in words_on_screen(user.window)

    QTest.mouseClick(levers.assumptions, LEFT)
    dialog = dialog_of(user)
    user.type(dialog.form.fields["case_fatality"], "1")
    assert dialog.from_cases.isChecked()
    user.type(dialog.form.fields["mortality"], "6")
    assert not dialog.from_cases.isChecked()
    user.shown()
    assert "6 per 1,000 births (your figure" in words_on_screen(user.window)
    dialog.from_cases.click()
    assert user.scenario.clinic.plan.deaths_from_cases
    QTest.mouseClick(dialog.reset_button, LEFT)
    plan = user.scenario.clinic.plan
    assert (plan.deaths_from_cases, plan.value("mortality")) == (False, pytest.approx(4))
    assert plan.value("pcv_today") == 0
