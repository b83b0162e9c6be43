"""The flows of a model in which some rates were typed as whole equations."""

from collections.abc import Collection
from dataclasses import replace

from core import limits
from core.model.algebra import Algebra
from core.model.expression import Expression
from core.model.model import Flow, Model
from core.model.pairing import Move
from core.model.printing import text_of
from core.model.splitting import split
from core.model.terms import Term, TooIntricateError
from core.text import Text, excerpt

_WAS_SPLIT = Text(
    "Napas split what was typed as whole equations or net rates ({names}) into separate flows that "
    "add up to the same equations; check them, and the new infections, in the diagram.",
    "Napas memecah laju yang ditulis sebagai persamaan utuh atau laju bersih ({names}) menjadi "
    "aliran terpisah dengan persamaan yang tetap sama; periksa aliran dan infeksi barunya pada "
    "diagram.",
)


def with_split_flows(model: Model) -> Model:
    """From a model whose `flows` are as typed."""
    typed = model.flows
    moves = [Move(f.source, f.target, f.rate.tree, (row,)) for row, f in enumerate(typed)]
    formulas = [flow.rate for flow in typed] + [each.expression for each in model.definitions]
    if not any("-" in each.text for each in formulas):
        return model
    try:
        algebra = Algebra(
            model.compartment_names,
            {each.name: each.expression.tree for each in model.definitions},
            {each.name: each.default for each in model.parameters},
        )
        found = split(moves, algebra)
        if found == moves or len(found) > limits.FLOWS:
            return model
        made = [move for move in found if move is not moves[move.rows[0]]]
        infections = _infections(made, model, algebra)
    except TooIntricateError:
        return model
    flows = [
        typed[move.rows[0]] if move is moves[move.rows[0]] else _flow(move, typed, infections)
        for move in found
    ]
    return replace(model, flows=tuple(flows))


def _flow(move: Move, typed: tuple[Flow, ...], infections: Collection[Move]) -> Flow:
    rate = Expression(text_of(move.rate), move.rate)
    # The label of a whole equation does not describe one of its terms.
    labels = (typed[row].label for row in move.rows if typed[row].rate.tree == move.rate)
    label = next(filter(None, labels), Text())
    return Flow(move.source, move.target, rate, move in infections, label, move.rows, True)


def _infections(made: list[Move], model: Model, algebra: Algebra) -> set[Move]:
    """A tick cannot say which term it means, so the terms decide; it settles only the doubtful."""
    infected = {each.name for each in model.compartments if each.infected}
    found, from_nowhere = set[Move](), set[Move]()
    for move in made:
        traits = algebra.of(Term(1.0, (move.rate,)))
        if move.target not in infected:
            continue
        row = model.flows[move.rows[0]]
        is_driven = not infected.isdisjoint(traits.rises - {move.source})
        if row.infection and (is_driven or row.rate.tree == move.rate):
            found.add(move)
        elif is_driven and move.source not in infected:
            # Shedding needs nobody healthy; beta * (N - I) * I does, though it names none.
            meets = move.source or traits.rises - infected or traits.falls
            (found if meets else from_nowhere).add(move)
    if found or any(flow.infection for flow in model.flows):
        return found
    return from_nowhere if len({move.target for move in from_nowhere}) == 1 else set()


def split_remarks(model: Model) -> list[Text]:
    """One sentence if any rate was split, and otherwise none."""
    rows = sorted({row for flow in model.flows if flow.is_split for row in flow.rows})
    ends = ((model.typed_flows[row].source, model.typed_flows[row].target) for row in rows)
    names = ", ".join(dict.fromkeys(" → ".join(filter(None, each)) for each in ends))
    return [_WAS_SPLIT.format(names=excerpt(names, 200))] if rows else []
