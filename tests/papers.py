"""The built-in models' equations and R0 formulas, written out apart from the model files."""

from types import SimpleNamespace

import numpy as np

from tests.support import builtin


def seipr(p, S, E, I, P, R):
    new = p.alpha * I * S
    return [
        p.Lambda * (1 - p.theta) - new - p.mu * S,
        (1 - p.beta) * new - (p.delta + p.mu) * E,
        p.beta * new + p.delta * E - (p.omega + p.tau + p.mu) * I + (1 - p.q) * p.sigma * P,
        p.omega * I - (p.sigma + p.mu) * P,
        p.q * p.sigma * P + p.Lambda * p.theta - p.mu * R,
    ]


def seabpr(p, S, E, A, B, P, R):
    return [
        p.pi - p.beta * S * E - p.mu * S,
        p.beta * S * E - (p.mu + p.epsilon + p.rho) * E,
        p.epsilon * E - (p.mu + p.delta + p.theta + p.sigma1) * A,
        p.rho * E + p.delta * A - (p.mu + p.gamma + p.sigma2) * B,
        p.theta * A + p.gamma * B - (p.mu + p.sigma3 + p.omega) * P,
        p.sigma1 * A + p.sigma2 * B + p.sigma3 * P - p.mu * R,
    ]


def sicr(p, S, I, C, R):
    force = p.psi * (I + p.epsilon * C) / p.N
    return [
        p.nu - (p.mu + p.omega + force) * S + p.delta * R,
        (1 - p.rho) * force * S + p.pi * C - (p.eta + p.alpha + p.mu) * I,
        p.rho * force * S - (p.mu + p.pi + p.beta) * C + (1 - p.q) * p.eta * I,
        p.q * p.eta * I - (p.mu + p.delta) * R + p.beta * C + p.omega * S,
    ]


def seir(p, S, E, I, R):
    return [
        p.pi * (1 - p.rho) - (p.beta * I + p.mu + p.rho) * S,
        p.beta * I * S - (p.gamma + p.mu) * E,
        p.gamma * E - (p.mu + p.epsilon) * I,
        p.epsilon * I + p.rho * S - p.mu * R,
    ]


def seird(p, S, E, I, R, *deaths):
    return [
        p.pi - p.beta * S * I + p.alpha2 * E + p.gamma2 * R - p.mu * S,
        p.beta * S * I - (p.alpha1 + p.alpha2 + p.mu) * E,
        p.alpha1 * E - (p.gamma1 + p.mu + p.mu1) * I,
        p.gamma1 * I - (p.gamma2 + p.mu) * R,
        *(p.mu1 * I for _ in deaths),
    ]


def sirs(p, S, I, R):
    new, waning = p.beta * S * I / (S + I + R), getattr(p, "omega", 0) * R
    return [waning - new, new - p.gamma * I, p.gamma * I - waning]


def under5(p, time, S, I, R, W, P, U, V, H):
    """Ends with the rates of cases and of deaths."""
    N, day = S + I + R, 12 / 365.25
    turn = 2 * np.pi / 12
    season = 1 + p.a1 * np.cos(turn * (time - p.peak1)) + p.a2 * np.cos(2 * turn * (time - p.peak2))
    new = season * (p.beta * I / N + p.outside) * S
    cases = new * p.risk * (1 - p.pcv_effect * min(V / N, 1)) * (1 - p.hib_effect * min(H / N, 1))
    start, finish, course = W / (p.delay * day), P / (p.course_days * day), p.illness_days * day
    return [
        p.Lambda - new + p.omega * R - p.mu * S,
        new - (p.gamma + p.mu) * I,
        p.gamma * I - (p.omega + p.mu) * R,
        p.treated * cases - start - W / course,
        start - finish,
        (1 - p.treated) * cases + (1 - p.success) * finish - U / course,
        p.pcv * p.Lambda - p.mu * V,
        p.hib * p.Lambda - p.mu * H,
        cases,
        p.fatality * ((W + U) / course + (1 - p.treatment_effect) * p.success * finish),
    ]


def right_side_of(scenario):
    """For a solver, which calls it very often. Python's own floats are quicker than NumPy's."""
    p = SimpleNamespace(**scenario.parameters)
    if scenario.model.id == "under5":
        return lambda time, state: under5(p, time, *state.tolist())[:-2]
    equations = {each.__name__: each for each in (seipr, seabpr, sicr, seir, seird, sirs)}
    chosen = (equations | {"sir": sirs})[scenario.model.id]
    return lambda time, state: chosen(p, *state.tolist())


def change_of(scenario, state, time=0.0):
    return np.array(right_side_of(scenario)(time, np.asarray(state)))


def threshold_of(scenario):
    """The disease-free S, and R0."""
    p, model = SimpleNamespace(**scenario.parameters), scenario.model.id
    if model == "seipr":
        S = p.Lambda * (1 - p.theta) / p.mu
        leaving = (p.mu + p.sigma) * (p.mu + p.tau) + (p.mu + p.q * p.sigma) * p.omega
        each = p.alpha * (p.delta + p.beta * p.mu) * (p.mu + p.sigma) / (p.delta + p.mu) / leaving
    elif model == "seabpr":
        S, each = p.pi / p.mu, p.beta / (p.mu + p.epsilon + p.rho)
    elif model == "sicr":
        S = p.nu * (p.mu + p.delta) / (p.mu * (p.mu + p.delta + p.omega))
        ill, carrier, relapse = p.eta + p.alpha + p.mu, p.mu + p.pi + p.beta, (1 - p.q) * p.eta
        spread = (1 - p.rho) * (carrier + p.epsilon * relapse) + p.rho * (p.pi + p.epsilon * ill)
        each = p.psi / p.N * spread / (ill * carrier - p.pi * relapse)
    elif model == "seir":
        S = p.pi * (1 - p.rho) / (p.mu + p.rho)
        each = p.beta * p.gamma / ((p.mu + p.gamma) * (p.mu + p.epsilon))
    elif model == "under5":
        return p.Lambda / p.mu, p.beta / (p.gamma + p.mu)
    else:
        S = p.pi / p.mu
        each = p.alpha1 * p.beta / ((p.alpha1 + p.alpha2 + p.mu) * (p.gamma1 + p.mu + p.mu1))
    return S, S * each


def random_scenario(model, random, decades=1.0):
    scenario = builtin(model)
    return scenario.with_values(
        {
            each.name: each.maximum * random.uniform(0, 1) ** 2
            if each.kind == "share"
            else min((each.default or 0.01) * 10 ** random.uniform(-decades, decades), each.maximum)
            for each in scenario.model.parameters
        }
    )
