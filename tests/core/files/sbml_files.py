"""Small SBML files, written through libSBML, and libRoadRunner's curves for any file."""

import re

import libsbml
import numpy as np
import roadrunner

import core

DAY = 86_400


def tree(formula):
    node = libsbml.parseL3Formula(formula)
    assert node is not None, formula
    return node


def sbml(
    reactions=("S -> I : beta * S * I / 100", "I -> R : gamma * I"),
    *,
    level=(3, 1),
    species=None,
    parameters=None,
    sizes=None,
    functions=None,
    initial=None,
    rules=None,
    rates=None,
    events=(),
    edit=lambda model: None,
):
    """An SIR model, but for what is given.

    A species is its amount, or a dict of libSBML's setters. A reaction is
    "2 A + B -> C : LAW : LOCAL=VALUE", with <-> if reversible. An event is "TRIGGER : NAME=VALUE".
    """
    document = libsbml.SBMLDocument(*level)
    model = document.createModel()
    model.setId("test")
    for name, formula in (functions or {}).items():
        set_all(model.createFunctionDefinition(), Id=name, Math=tree(formula))
    changing = {*(rules or ()), *(rates or ()), *re.findall(r"(\w+)=(?!=)", " ".join(events))}
    sizes = sizes or {"town": 1}
    for name, size in sizes.items():
        set_all(model.createCompartment(), Id=name, Size=size, Constant=name not in changing)
    for name, given in (species or {"S": 99, "I": 1, "R": 0}).items():
        settings = {"Compartment": next(iter(sizes)), "HasOnlySubstanceUnits": False}
        settings |= {"BoundaryCondition": False, "Constant": False}
        settings |= given if isinstance(given, dict) else {"InitialAmount": given}
        set_all(model.createSpecies(), Id=name, **settings)
    for name, value in ({"beta": 0.9, "gamma": 0.3} | (parameters or {})).items():
        set_all(model.createParameter(), Id=name, Value=value, Constant=name not in changing)
    for name, formula in (initial or {}).items():
        set_all(model.createInitialAssignment(), Symbol=name, Math=tree(formula))
    for given, create in ((rules, model.createAssignmentRule), (rates, model.createRateRule)):
        for name, formula in (given or {}).items():
            set_all(create(), Variable=name, Math=tree(formula))
    for number, line in enumerate(reactions, 1):
        add_reaction(model, f"r{number}", *map(str.strip, line.split(":")))
    for number, line in enumerate(events, 1):
        add_event(model, f"e{number}", *map(str.strip, line.split(":")))
    edit(model)
    return libsbml.writeSBMLToString(document)


def set_all(element, **settings):
    for key, value in settings.items():
        if value is not None:
            getattr(element, f"set{key}")(value)
    return element


def add_reaction(model, name, equation, law, *local):
    reaction = set_all(model.createReaction(), Id=name, Reversible="<->" in equation, Fast=False)
    creators = (reaction.createReactant, reaction.createProduct)
    for side, create in zip(re.split("<?->", equation), creators, strict=True):
        for number, species in re.findall(r"(?:([\d.]+) )?([A-Za-z]\w*)", side):
            set_all(create(), Species=species, Stoichiometry=float(number or 1), Constant=True)
    for word in sorted(set(re.findall(r"\w+", law)) - set(re.findall(r"\w+", equation))):
        if model.getSpecies(word):
            reaction.createModifier().setSpecies(word)
    kinetics = set_all(reaction.createKineticLaw(), Math=tree(law))
    create = kinetics.createLocalParameter if model.getLevel() == 3 else kinetics.createParameter
    for setting in local:
        key, value = setting.split("=")
        set_all(create(), Id=key, Value=float(value))


def add_event(model, name, trigger, *assignments):
    event = set_all(model.createEvent(), Id=name, UseValuesFromTriggerTime=True)
    set_all(event.createTrigger(), Math=tree(trigger), InitialValue=False, Persistent=True)
    for assignment in assignments:
        variable, formula = assignment.split("=", 1)
        set_all(event.createEventAssignment(), Variable=variable, Math=tree(formula))


def edited(text, edit):
    """The file as another program would change and save it."""
    document = libsbml.readSBMLFromString(text)
    edit(document.getModel())
    return libsbml.writeSBMLToString(document)


def opened(folder, text):
    path = folder / "model é.xml"
    path.write_text(text, encoding="utf-8")
    return core.load(path)


def exported(folder, scenario):
    core.save(scenario, folder / "export é.xml")
    return (folder / "export é.xml").read_text(encoding="utf-8")


def consistency_errors(text):
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    errors = map(document.getError, range(document.getNumErrors()))
    return [each.getMessage() for each in errors if each.getSeverity() >= libsbml.LIBSBML_SEV_ERROR]


def distance_from_roadrunner(text, scenario, ids=None):
    """The largest difference in any compartment or count, relative to that curve's peak."""
    run = core.simulate(scenario)
    curves = run.states | {name: np.cumsum(counts) for name, counts in run.counts.items()}
    runner = roadrunner.RoadRunner(text)
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-12, 1e-16
    runner.integrator.maximum_num_steps = 1_000_000
    selections = [(ids or {}).get(name, name) for name in curves]
    theirs = np.array(runner.simulate(0, scenario.until, scenario.points, selections))
    ours = np.column_stack(list(curves.values()))
    peaks = np.abs(theirs).max(axis=0)
    return (np.abs(ours - theirs) / np.where(peaks > 0, peaks, 1)).max()
