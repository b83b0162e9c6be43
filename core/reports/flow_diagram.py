"""A model as a diagram."""

from core.blocks import Diagram
from core.blocks.figure import Ends, Node
from core.blocks.maths import PLUS, Math, row
from core.model.model import Model
from core.model.notation import symbols_of, written
from core.text import Language, excerpt


def flow_diagram(model: Model, language: Language) -> Diagram:
    """Flows with the same ends share an arrow."""
    symbols, nodes = symbols_of(model), []
    for each in model.compartments:
        label = "" if each.label[language] == each.name else excerpt(each.label[language], 30)
        nodes.append(Node(symbols[each.name], label, each.infected))
    index = {name: number for number, name in enumerate(model.compartment_names)}
    rates: dict[Ends, Math] = {}
    infections = set()
    for flow in model.flows:
        ends = index.get(flow.source or ""), index.get(flow.target or "")
        rate = written(flow.rate.tree, symbols)
        rates[ends] = row(rates[ends], PLUS, rate) if ends in rates else rate
        if flow.infection:
            infections.add(ends)
    return Diagram(model.label[language], nodes, rates, frozenset(infections))
