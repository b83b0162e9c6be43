"""The flow diagram's geometry, for any model."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from PySide6.QtCore import QRectF, QSizeF

import core
from core.reports.flow_diagram import flow_diagram
from gui.render.maths.diagram import MOST_COMPARTMENTS, MOST_FLOWS, DiagramLayout
from gui.render.maths.placing import pieces_of
from tests.support import MODELS, PAPERS, RATES, scenario_of

PANEL = 576


def model_of(count, flows):
    return scenario_of({f"X{i}": 1 for i in range(count)}, flows, infected="X0", k=1).model


def tangle(seed, groups, flows):
    random = np.random.default_rng(seed)
    names, rates = [f"X{i}" for i in range(groups)], ["{k}", *["{k} * {x}"] * 6, *RATES]
    lines = []
    for _ in range(flows):
        source, target = random.choice([*names, ""], 2, replace=False)
        x, y, z = random.choice(names, 3)
        lines.append(f"{source} > {target} : {random.choice(rates).format(k='k', x=x, y=y, z=z)}")
    return model_of(groups, lines)


def chain(count):
    return [f"X{i} > X{i + 1} : k * X{i}" for i in range(count - 1)]


def touches(box, point):
    near, within = box.adjusted(-0.01, -0.01, 0.01, 0.01), box.adjusted(0.01, 0.01, -0.01, -0.01)
    return near.contains(point) and not within.contains(point)


def check(model, width):
    layout, names = DiagramLayout(flow_diagram(model, "en"), width), model.compartment_names
    drawn = [tuple(None if end is None else names[end] for end in a.ends) for a in layout.arrows]
    assert len(drawn) == len(set(drawn))
    assert set(drawn) == {(flow.source, flow.target) for flow in model.flows}
    places = [*layout.boxes, *(arrow.label_place for arrow in layout.arrows)]
    assert all(layout.bounds.contains(place) for place in places)
    assert not any(a.intersects(b) for a, b in combinations(places, 2))
    insides, strokes = [place.adjusted(0.6, 0.6, -0.6, -0.6) for place in places], []
    for arrow in layout.arrows:
        for end, point in zip(arrow.ends, (arrow.points[0], arrow.points[-1]), strict=True):
            assert end is None or touches(layout.boxes[end], point)
        assert all(a.x() == b.x() or a.y() == b.y() for a, b in pairwise(arrow.points))
        own = [
            QRectF(a, b).normalized().adjusted(-0.1, -0.1, 0.1, 0.1)
            for a, b in pairwise(arrow.points)
        ]
        assert any(arrow.label_place.adjusted(-7, -7, 7, 7).intersects(each) for each in own)
        strokes += own
    for stroke in strokes:
        assert layout.bounds.contains(stroke)
        assert not any(stroke.intersects(place) for place in insides)
    # Arrows may cross, but two that ran along one line could not be told apart.
    shared = (a.intersected(b) for a, b in combinations(strokes, 2))
    assert all(max(each.width(), each.height()) < 1 for each in shared)
    return layout


@pytest.mark.parametrize("width", [300, PANEL, 1200])
@pytest.mark.parametrize("model", MODELS)
def test_a_built_in_model_is_drawn_whole_with_nothing_covered(model, width):
    check(core.builtin_model(model), width)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_model_is_drawn_whole_with_nothing_covered(seed):
    groups = 1 + seed % 15
    check(tangle(seed, groups, 1 + groups * (1 + seed // 15) * 2 // 3), (400, PANEL, 820)[seed % 3])


def test_the_largest_diagram_is_drawn_whole_and_the_same_each_time():
    model = tangle(0, MOST_COMPARTMENTS, MOST_FLOWS)
    first, second = check(model, PANEL), DiagramLayout(flow_diagram(model, "en"), PANEL)
    assert [each.points for each in first.arrows] == [each.points for each in second.arrows]


@pytest.mark.parametrize("model", PAPERS)
def test_a_papers_model_reads_from_left_to_right_in_its_own_order(model):
    boxes = DiagramLayout(flow_diagram(core.builtin_model(model), "en")).boxes
    assert all(a.top() == b.top() and a.right() < b.left() for a, b in pairwise(boxes))


def test_separate_pieces_have_separate_rows():
    model = core.builtin_model("under5")
    rows = {}
    for name, box in zip(
        model.compartment_names, DiagramLayout(flow_diagram(model, "en")).boxes, strict=True
    ):
        rows[box.top()] = rows.get(box.top(), "") + name
    assert list(rows.values()) == ["SIR", "WPU", "VH"]


@pytest.mark.parametrize("count", [7, 10, 20, 30])
def test_a_long_chain_wraps_to_a_readable_size_with_straight_arrows(count):
    layout = check(model_of(count, chain(count)), PANEL)
    assert layout.scale_for(QSizeF(PANEL, 1e4), 1) > 0.75
    assert all(len(arrow.points) == 2 for arrow in layout.arrows)


def test_a_huge_rate_does_not_shrink_the_diagram():
    rate = "k / (" + " + ".join(["X0 * X1"] * 60) + ")"
    assert check(model_of(2, [f"X0 > X1 : {rate}"]), PANEL).bounds.width() < 300


def test_a_chain_is_drawn_from_its_start_whatever_the_order_of_its_groups():
    assert pieces_of(3, [(2, 0), (0, 1)]) == [[2, 0, 1]]
