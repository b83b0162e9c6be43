import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import InputError, Text, read_number
from core.model.quantity import Quantity
from core.text import LANGUAGES, format_number


@pytest.mark.parametrize(
    ("typed", "options", "value"),
    [
        ("0,5", {}, 0.5),
        (" 0.5 ", {}, 0.5),
        (",5", {}, 0.5),
        ("1/60", {}, 1 / 60),
        ("1 / 2,5", {}, 0.4),
        ("1e-3", {}, 0.001),
        ("1,5E3", {}, 1500),
        ("−2", {}, -2),
        ("9.000", {}, 9),
        ("9,000", {}, 9),
        ("44.520,5", {}, 44520.5),
        ("1,234,567", {}, 1234567),
        ("9.000", {"whole": True}, 9000),
        ("9,000", {"whole": True}, 9000),
        ("9\u00a0000", {"whole": True}, 9000),
        ("0.500", {"whole": True}, 0.5),
        ("9.5", {"whole": True}, 9.5),
        ("30%", {"share": True}, 0.3),
        ("57 %", {"share": True}, 0.57),
        ("12,5%", {"share": True}, 0.125),
    ],
)
def test_reads_numbers_as_people_type_them(typed, options, value):
    assert read_number(typed, **options) == value


@pytest.mark.parametrize(
    "typed", ["", "abc", "nan", "inf", "1e999", "1/0", "1/2/3", "30%", "1.2.3", "1_000", "9" * 99]
)
def test_refuses_what_is_no_finite_number(typed):
    with pytest.raises(InputError) as refusal:
        read_number(typed)
    assert refusal.value.text.en != refusal.value.text.id


def test_any_typing_gives_a_finite_number_or_a_refusal():
    read, refused = set(), set()

    @given(st.text("0123456789.,/%e-+ ", max_size=12), st.booleans())
    def attempt(typed, whole):
        try:
            assert abs(read_number(typed, whole=whole, share=True)) < float("inf")
            read.add(typed)
        except InputError as refusal:
            assert typed in refusal.text.en
            refused.add(typed)

    attempt()
    assert min(len(read), len(refused)) >= 5


@given(st.integers(0, 10**9), st.booleans())
def test_plain_digits_are_always_read_as_they_are(number, whole):
    assert read_number(str(number), whole=whole) == number


@given(
    st.floats(0, 1e15, allow_subnormal=False) | st.integers(1000, 999_999).map(lambda n: n / 1000),
    st.sampled_from(LANGUAGES),
    st.sampled_from(["rate", "headcount"]),
)
def test_a_shown_value_reads_back_as_itself(value, language, kind):
    quantity = Quantity(name="x", default=0, label=Text(), kind=kind)
    assert quantity.read(quantity.show(value, language)) == pytest.approx(value, rel=6e-6, abs=0)


def test_numbers_take_the_form_of_the_language():
    assert format_number(1234.5, "id") == "1234,5"
    assert format_number(1234.5, "en") == "1234.5"
    assert format_number(2.5e-7, "id") == "2,5e-7"
    assert format_number(-0.0, "en") == "0"
