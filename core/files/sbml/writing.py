"""From the Network of a Napas model, through libSBML, to SBML Level 3 Version 2."""

from typing import Any

import libsbml

from core import limits
from core.files.sbml.mathml import to_tree, writable
from core.files.sbml.network import Event, Network, Reaction, ids_in
from core.files.sbml.screening import NAPAS_NAMESPACE
from core.files.sbml.time_units import SECONDS
from core.text import excerpt


def write_network(network: Network, annotation: str = "") -> str:
    """`annotation` must need no escaping."""
    document = libsbml.SBMLDocument(3, 2)
    model = document.createModel()
    _identify(model, network.id, network.name)
    if annotation:
        model.setAnnotation(f'<scenario xmlns="{NAPAS_NAMESPACE}">{annotation}</scenario>')
    if network.time_unit:
        _write_time_unit(model, network.time_unit)
    for name in network.values:
        _write_quantity(model, network, name)
    for rules, create in (
        (network.assignment_rules, model.createAssignmentRule),
        (network.rate_rules, model.createRateRule),
    ):
        for name, formula in rules.items():
            rule = create()
            rule.setVariable(name)
            rule.setMath(to_tree(formula))
    for name, reaction in network.reactions.items():
        _identify(element := model.createReaction(), name, network.labels[name])
        _write_reaction(element, reaction, network)
    for name, event in network.events.items():
        _identify(element := model.createEvent(), name, "")
        _write_event(element, event)
    return str(libsbml.writeSBMLToString(document))


def _identify(element: Any, name: str, label: str) -> None:
    element.setId(name)
    if label:
        # libSBML does not escape an & that looks like the start of an entity.
        element.setName(excerpt(label, limits.TEXT_LENGTH).replace("&", "&amp;"))


def _write_time_unit(model: Any, name: str) -> None:
    if name != "second":
        definition = model.createUnitDefinition()
        definition.setId(name)
        unit = definition.createUnit()
        unit.initDefaults()
        unit.setKind(libsbml.UNIT_KIND_SECOND)
        unit.setMultiplier(SECONDS[name])
    model.setTimeUnits(name)


def _write_quantity(model: Any, network: Network, name: str) -> None:
    if name in network.containers:
        element = model.createCompartment()
        element.setSpatialDimensions(3)
        set_value = element.setSize
    elif name in network.species:
        element = model.createSpecies()
        element.setCompartment(network.species[name].container)
        element.setHasOnlySubstanceUnits(True)
        element.setBoundaryCondition(False)
        set_value = element.setInitialAmount
    else:
        element = model.createParameter()
        set_value = element.setValue
    _identify(element, name, network.labels.get(name, ""))
    element.setConstant(name in network.constants)
    if (value := network.values[name]) is not None:
        set_value(writable(value))


def _write_reaction(element: Any, reaction: Reaction, network: Network) -> None:
    element.setReversible(False)
    for side, create in (
        (reaction.reactants, element.createReactant),
        (reaction.products, element.createProduct),
    ):
        for name, stoichiometry in side:
            part = create()
            part.setSpecies(name)
            part.setStoichiometry(stoichiometry)
            part.setConstant(True)
    moved = dict(reaction.reactants + reaction.products)
    for name in ids_in(reaction.law):
        if name in network.species and name not in moved:
            element.createModifier().setSpecies(name)
    element.createKineticLaw().setMath(to_tree(reaction.law))


def _write_event(element: Any, event: Event) -> None:
    element.setUseValuesFromTriggerTime(True)
    trigger = element.createTrigger()
    trigger.setInitialValue(event.true_before_start)
    trigger.setPersistent(True)
    trigger.setMath(to_tree(event.trigger))
    for name, formula in event.assignments.items():
        assignment = element.createEventAssignment()
        assignment.setVariable(name)
        assignment.setMath(to_tree(formula))
