"""From screened XML, through libSBML, to a Network."""

from typing import Any

import libsbml

from core.errors import located
from core.files.sbml.mathml import from_tree
from core.files.sbml.network import Call, Event, Function, Math, Network, Reaction, Species
from core.files.sbml.refusals import invalid, unsupported
from core.files.sbml.time_units import unit_lasting
from core.text import Text, excerpt


def read_network(xml: str) -> Network:
    document = libsbml.readSBMLFromString(xml)
    _check_reading(document)
    model = document.getModel()
    if model is None:
        raise invalid(Text("it holds no model", "tidak ada model di dalamnya"))
    network = Network(
        id=model.getId(),
        name=model.getName(),
        time_unit=_time_unit(model),
        constraints=model.getNumConstraints(),
    )
    for stage in (_quantities, _functions, _reactions, _rules, _events):
        stage(model, network)
    return network


def _check_reading(document: Any) -> None:
    """libSBML's full validation is left out: a small file can keep it busy for hours."""
    for index in range(document.getNumErrors()):
        error = document.getError(index)
        if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR:
            detail = error.getMessage().strip().rpartition("\n")[2].strip()
            if detail.startswith("Reference:") or len(detail) > 200:
                detail = ""
            reason = f"{error.getLine()}, {error.getShortMessage()}. {detail}".rstrip(". ")
            raise invalid(Text("at line {name}", "pada baris {name}"), reason)


def _time_unit(model: Any) -> str:
    # Level 2 implies seconds, but an epidemic's file that says nothing never means them.
    name = model.getTimeUnits() if model.getLevel() == 3 else "time"
    definition = model.getUnitDefinition(name)
    if definition is None or definition.getNumUnits() != 1:
        return "second" if name == "second" else ""
    unit = definition.getUnit(0)
    if not unit.isSecond() or unit.getExponentAsDouble() != 1 or abs(unit.getScale()) > 30:
        return ""
    return unit_lasting(unit.getMultiplier() * 10.0 ** unit.getScale())


def _math(element: Any, owner: str) -> Math:
    if element is None or not element.isSetMath():
        raise invalid(Text('"{name}" has no formula', '"{name}" tidak memiliki rumus'), owner)
    return from_tree(element.getMath())


def _add(table: dict[str, Any], name: str, entry: object, *others: dict[str, Any]) -> None:
    if not name or any(name in each for each in (table, *others)):
        fault = Text(
            'the id "{name}" is empty or is defined twice',
            'id "{name}" kosong atau didefinisikan dua kali',
        )
        raise invalid(fault, name)
    table[name] = entry


def _declare(network: Network, element: Any, value: float | None) -> str:
    name: str = element.getId()
    _add(network.values, name, value, network.reactions)
    network.labels[name] = element.getName()
    if element.getConstant():
        network.constants.add(name)
    return name


def _quantities(model: Any, network: Network) -> None:
    points = set()
    for each in model.getListOfCompartments():
        network.containers.add(
            _declare(network, each, each.getSize() if each.isSetSize() else None)
        )
        if each.getSpatialDimensionsAsDouble() == 0:
            points.add(each.getId())
    for each in model.getListOfSpecies():
        as_amount = not each.isSetInitialConcentration()
        if each.isSetInitialAmount() and not as_amount:
            fault = Text(
                '"{name}" has both an initial amount and an initial concentration',
                '"{name}" memiliki jumlah awal sekaligus konsentrasi awal',
            )
            raise invalid(fault, each.getId())
        amount = each.getInitialAmount() if each.isSetInitialAmount() else None
        name = _declare(network, each, amount if as_amount else each.getInitialConcentration())
        network.species[name] = Species(
            container=each.getCompartment(),
            means_amount=each.getHasOnlySubstanceUnits() or each.getCompartment() in points,
            starts_as_amount=as_amount,
            boundary=each.getBoundaryCondition(),
            conversion=each.getConversionFactor() or model.getConversionFactor(),
        )
    for each in model.getListOfParameters():
        _declare(network, each, each.getValue() if each.isSetValue() else None)


def _functions(model: Any, network: Network) -> None:
    for each in model.getListOfFunctionDefinitions():
        whole = _math(each, each.getId())
        is_lambda = isinstance(whole, Call) and whole.name == "lambda" and not whole.own
        inside = whole.arguments if isinstance(whole, Call) and is_lambda else ()
        variables = tuple(name for name in inside[:-1] if isinstance(name, str))
        if len(inside) != len(set(variables)) + 1 or each.getNumArguments() != len(variables):
            fault = Text('"{name}" is not a proper function', '"{name}" bukan fungsi yang benar')
            raise invalid(fault, each.getId())
        _add(network.functions, each.getId(), Function(variables, inside[-1]), network.values)


def _reactions(model: Any, network: Network) -> None:
    for each in model.getListOfReactions():
        name, law = each.getId(), each.getKineticLaw()
        if each.isSetFast() and each.getFast():
            what = Text('the fast reaction "{name}"', 'reaksi cepat (fast) "{name}"')
            raise unsupported(what, name)
        if law is None or not law.isSetMath():
            what = Text(
                'the reaction "{name}", which has no kinetic law',
                'reaksi "{name}", yang tidak memiliki hukum laju (kinetic law)',
            )
            raise unsupported(what, name, Text("Give it a rate.", "Beri reaksi itu laju."))
        local: dict[str, float | None] = {}
        with located(excerpt(name)):
            for own in map(law.getParameter, range(law.getNumParameters())):
                _add(local, own.getId(), own.getValue() if own.isSetValue() else None)
            reactants, products = (
                tuple((part.getSpecies(), _stoichiometry(part, network)) for part in side)
                for side in (each.getListOfReactants(), each.getListOfProducts())
            )
        reaction = Reaction(reactants, products, _math(law, name), local, each.getReversible())
        _add(network.reactions, name, reaction, network.values)
        network.labels[name] = each.getName()


def _stoichiometry(part: Any, network: Network) -> Math:
    if part.isSetStoichiometryMath():
        return _math(part.getStoichiometryMath(), part.getSpecies())
    if part.getLevel() == 2:
        return float(part.getStoichiometry() / (part.getDenominator() or float("nan")))
    value = float(part.getStoichiometry()) if part.isSetStoichiometry() else None
    if part.isSetId():
        network.stoichiometries.add(name := _declare(network, part, value))
        return name
    if value is None:
        fault = Text('"{name}" has no stoichiometry', '"{name}" tidak memiliki stoikiometri')
        raise invalid(fault, part.getSpecies())
    return value


def _rules(model: Any, network: Network) -> None:
    assigned, rates = network.assignment_rules, network.rate_rules
    for each in model.getListOfRules():
        if each.isAlgebraic():
            what = Text("algebraic rules", "aturan aljabar (algebraic rule)")
            remedy = Text(
                "Solve the rule for one variable, and write it as an assignment rule.",
                "Selesaikan aturan itu untuk satu variabel, lalu tulis sebagai assignment rule.",
            )
            raise unsupported(what, remedy=remedy)
        name = each.getVariable()
        _add(rates if each.isRate() else assigned, name, _math(each, name), rates, assigned)
    for each in model.getListOfInitialAssignments():
        name = each.getSymbol()
        _add(network.initial_assignments, name, _math(each, name), assigned)


def _events(model: Any, network: Network) -> None:
    for number, each in enumerate(model.getListOfEvents(), 1):
        name, trigger = each.getId() or f"#{number}", each.getTrigger()
        if each.isSetDelay() and _math(each.getDelay(), name) != 0:
            what = Text('the delay of the event "{name}"', 'tundaan (delay) pada kejadian "{name}"')
            remedy = Text(
                "Add the delay to the trigger's time.", "Tambahkan tundaan itu ke waktu pemicunya."
            )
            raise unsupported(what, name, remedy)
        assignments: dict[str, Math] = {}
        for change in each.getListOfEventAssignments():
            _add(assignments, change.getVariable(), _math(change, name))
        condition = _math(trigger, name)
        true_before = model.getLevel() == 2 or trigger.getInitialValue()
        _add(network.events, name, Event(condition, assignments, true_before))
