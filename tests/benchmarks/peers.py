"""Other solvers, each set up as its manual advises for many runs of one model.

Each function returns `run(parameters)`, which gives the compartments, shaped (time, compartment).
"""

import numpy as np

from core.model.equations import equations_of
from core.model.program import PARAMETERS, STATE

RTOL, ATOL = 1e-8, 1e-10
MATHML = {"+": "plus", "-": "minus", "*": "times", "/": "divide", "cos": "cos"}


def written_out(model, term, join):
    """A step of the model's program in full, with the names y0, y1, ... and p0, p1, ..."""
    steps = equations_of(model).program.steps
    if term not in steps:
        return join(term)
    operation, arguments = steps[term]
    if operation in (STATE, PARAMETERS):
        return join(operation + arguments[0])
    return join(operation, *(written_out(model, each, join) for each in arguments))


def infix(name, *arguments):
    if len(arguments) == 2:
        return f"({arguments[0]} {name} {arguments[1]})"
    return f"{name}({arguments[0]})" if arguments else name


def mathml(name, *arguments):
    if arguments:
        return f"<apply><{MATHML[name]}/>{''.join(arguments)}</apply>"
    if name == "t":
        return '<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>'
    return f"<ci>{name}</ci>" if name[0].isalpha() else f"<cn>{name}</cn>"


def changes(model, join):
    return [written_out(model, each, join) for each in equations_of(model).program.changes]


def sbml(scenario):
    quantities = [
        f'<parameter id="{letter}{index}" value="{value!r}" constant="{constant}"/>'
        for letter, values, constant in (
            ("p", scenario.parameter_vector, "true"),
            ("y", scenario.initial_vector, "false"),
        )
        for index, value in enumerate(values)
    ]
    rules = [
        f'<rateRule variable="y{index}"><math xmlns="http://www.w3.org/1998/Math/MathML">'
        f"{change}</math></rateRule>"
        for index, change in enumerate(changes(scenario.model, mathml))
    ]
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">'
        f'<model id="m"><listOfParameters>{"".join(quantities)}</listOfParameters>'
        f"<listOfRules>{''.join(rules)}</listOfRules></model></sbml>"
    )


def state_names(scenario):
    return [f"y{index}" for index in range(len(scenario.initial))]


def diffsol(scenario, times):
    import pydiffsol

    inputs = ", ".join(f"p{k} = {value!r}" for k, value in enumerate(scenario.parameter_vector))
    starts = ", ".join(f"y{k} = {value!r}" for k, value in enumerate(scenario.initial_vector))
    slopes = ", ".join(changes(scenario.model, infix))
    ode = pydiffsol.Ode(
        f"in_i {{ {inputs} }} u_i {{ {starts} }} F_i {{ {slopes} }}", ode_solver=pydiffsol.tsit45
    )
    ode.rtol, ode.atol = RTOL, ATOL
    return lambda parameters: ode.solve_dense(parameters, times).ys.T


def roadrunner(scenario, times):
    import roadrunner

    runner = roadrunner.RoadRunner(sbml(scenario))
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = RTOL, ATOL
    runner.timeCourseSelections = state_names(scenario)
    names = runner.model.getGlobalParameterIds()
    wanted = [f"p{index}" for index in range(len(scenario.parameters))] + state_names(scenario)
    indexes = np.array([names.index(name) for name in wanted], dtype=np.int32)

    def run(parameters):
        values = np.append(parameters, scenario.initial_vector)
        runner.model.setGlobalParameterValues(indexes, values)
        return runner.simulate(0, times[-1], len(times))

    return run


def copasi(scenario, times):
    import basico

    document = basico.load_model_from_string(sbml(scenario))
    model, names = document.getModel(), state_names(scenario)
    values = [model.getModelValue(f"p{index}") for index in range(len(scenario.parameters))]
    settings = {"duration": times[-1], "intervals": len(times) - 1, "r_tol": RTOL, "a_tol": ATOL}

    def run(parameters):
        for quantity, value in zip(values, parameters.tolist(), strict=True):
            quantity.setInitialValue(value)
            model.updateInitialValues(quantity.getInitialValueReference())
        table = basico.run_time_course(model=document, use_sbml_id=True, **settings)
        return table[names].to_numpy()

    return run


def scipy_odeint(scenario, times, rtol=RTOL, atol=ATOL):
    from scipy.integrate import odeint

    derivatives, size = equations_of(scenario.model).derivatives, len(scenario.initial)

    def slope(state, time, parameters):
        return derivatives(time, state.tolist(), parameters)[:size]

    return lambda parameters: odeint(
        slope, scenario.initial_vector, times, (parameters.tolist(),), rtol=rtol, atol=atol
    )


PEERS = {
    "pydiffsol": diffsol,
    "libRoadRunner": roadrunner,
    "COPASI": copasi,
    "SciPy": scipy_odeint,
}
