"""Which compartments pass an infection on, in a model that does not say.

Tracing, quarantine and vaccination out of fear also speed up with the number ill. An infection
differs in that those whom it takes from the healthy go on to drive it.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from core.files.sbml.drivers import drivers_of
from core.model.model import Model

Link = tuple[str, str]


class _Route(NamedTuple):
    source: str | None
    target: str
    drivers: set[str]
    unaided: bool


def carriers_of(model: Model) -> set[str]:
    every = zip(model.flows, drivers_of(model), strict=True)
    routes = [_Route(flow.source, flow.target, *driven) for flow, driven in every if flow.target]
    sizes = {each.name: each.default for each in model.compartments}
    healthy = _healthy(routes, sizes)
    contacts = [each for each in routes if each.source in healthy and each.drivers]
    if found := _carriers(routes, contacts, healthy):
        return found
    # The susceptible may be left implicit, as in beta * (N - I) * I.
    arrivals = [each for each in routes if not each.source and each.drivers]
    largest = healthy or {max(sizes, key=lambda name: sizes[name])}
    return _carriers(routes, arrivals, largest) or _carriers(routes, arrivals, healthy)


def _healthy(routes: list[_Route], sizes: dict[str, float]) -> set[str]:
    """The main exposed group of each population, and where its people go with nobody ill."""
    contacts = [each for each in routes if each.source and each.drivers]
    entries = {each.target for each in contacts if not each.unaided} or {
        each.target for each in contacts
    }
    moves = [(each.source, each.target) for each in routes if each.source]
    calm = [(r.source, r.target) for r in routes if r.source and not r.drivers]
    calm = [(start, end) for start, end in calm if end not in entries]
    exposed = {each.source for each in contacts}
    healthy: set[str] = set()
    for name in sorted(sizes, key=lambda name: (name in entries, -sizes[name])):
        if name in exposed and name not in _reached(healthy, moves):
            healthy |= _reached([name], calm)
    return healthy


def _carriers(routes: list[_Route], contacts: list[_Route], healthy: set[str]) -> set[str]:
    contacts = [each for each in contacts if each.target not in healthy]
    entries = {each.target for each in contacts}
    onward, unaided = [], []
    for route in routes:
        if route.target not in healthy and route.source not in healthy:
            origins = [route.source] if route.source else route.drivers - healthy
            links = [(origin, route.target) for origin in origins]
            onward += links
            is_caught = route.drivers and (route.target in entries or not route.unaided)
            unaided += [] if route.source and is_caught else links
    spread = unaided + [(name, each.target) for each in contacts for name in each.drivers - healthy]
    leads_to = {name: _reached([name], spread) for name in entries}
    cycles = [each for each in contacts if each.drivers & leads_to[each.target]]
    infections = [each for each in cycles if not _is_response(each, cycles, leads_to, unaided)]
    starts = {each.target for each in infections}
    infectious = {name for each in contacts if each.target in starts for name in each.drivers}
    return _reached(starts, onward) & _reached(infectious, [(end, start) for start, end in unaided])


def _is_response(
    route: _Route, cycles: list[_Route], leads_to: dict[str, set[str]], unaided: list[Link]
) -> bool:
    """Caution can spread too, but another infection of the same people starts it, and it has no
    course: those who leave it are healthy again."""
    own = leads_to[route.target]
    others = (each for each in cycles if each.source == route.source and each.target not in own)
    is_started = any(route.drivers & (leads_to[each.target] - own) for each in others)
    return is_started and not any(start == route.target for start, _ in unaided)


def _reached(starts: Iterable[str], links: list[Link]) -> set[str]:
    following = defaultdict(set)
    for start, end in links:
        following[start].add(end)
    found = new = set(starts)
    while new := {end for start in new for end in following[start]} - found:
        found = found | new
    return found
