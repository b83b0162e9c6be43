"""Events at set times, as interventions."""

from collections import defaultdict
from itertools import pairwise

from core import limits
from core.errors import InputError, located
from core.files.sbml.conditions import Conditions
from core.files.sbml.formulas import Translator
from core.files.sbml.network import Event, Math
from core.files.sbml.refusals import too_large, undefined, unsupported
from core.files.sbml.symbols import Symbols
from core.model.expression import TIME
from core.scenario.intervention import Intervention
from core.text import Text, excerpt

_AT_A_SET_TIME = Text(
    "Napas runs events that set a parameter at a fixed time, such as time >= 30.",
    "Napas menjalankan kejadian yang mengubah parameter pada waktu tetap, misalnya time >= 30.",
)
_STATE_TRIGGERED = Text(
    'the state-triggered event "{name}", whose trigger is not a fixed time',
    'kejadian "{name}" yang dipicu keadaan, bukan oleh waktu yang tetap',
)
_MOVES_PEOPLE = Text(
    'an event that sets or reads the changing variable "{name}"',
    'kejadian yang mengubah atau membaca variabel yang terus berubah "{name}"',
)
_SIMULTANEOUS = Text(
    'simultaneous events whose order decides "{name}"',
    'kejadian serentak yang urutannya menentukan "{name}"',
)


class Events:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._present: dict[str, float] = {}
        self.interventions: list[Intervention] = []
        self.idle: list[str] = []
        """Events that never happen."""
        self.frozen: set[str] = set()
        """Names whose present values went into a time or a new value."""
        due = defaultdict(list)
        for name, event in symbols.network.events.items():
            with located(excerpt(name)):
                times = self._times(name, event)
            self.idle += [name] * (not times)
            for time in times:
                due[time].append(name)
        for time in sorted(due):
            self._happen(time, due[time])

    def _times(self, name: str, event: Event) -> list[float]:
        """When the trigger turns true. It can only turn at a time that it names."""
        symbols = self._symbols
        refusal = unsupported(_STATE_TRIGGERED, name, _AT_A_SET_TIME)
        conditions = Conditions(symbols, refusal, named=False)
        translator = Translator(symbols.network.functions, symbols.budget, TIME, conditions.compare)
        translator.truth(translator.translate(event.trigger, symbols.node))
        self.frozen |= conditions.frozen
        edges = [0.0, *sorted(conditions.switches)]
        times, was_true = [], event.true_before_start
        for edge, following in pairwise([*edges, 2 * edges[-1] + 2]):
            for moment in (edge, (edge + following) / 2):
                is_true = self._value(event.trigger, moment, refusal, set()) != 0
                times += [edge] * (is_true and not was_true)
                was_true = is_true
        return times

    def _value(
        self, formula: Math, time: float, refusal: InputError | None, read: set[str]
    ) -> float:
        symbols, network = self._symbols, self._symbols.network

        def find(name: str) -> Math:
            read.add(name)
            if name in network.assignment_rules:
                return network.assignment_rules[name]
            if name not in symbols.names.of:
                raise undefined(name)
            if name in symbols.states or name in network.reactions:
                raise refusal or unsupported(_MOVES_PEOPLE, name, _AT_A_SET_TIME)
            symbols.check_fixed_size(name)
            return self._present[name] if name in self._present else symbols.start(name)

        return symbols.number(formula, time, {}, find)

    def _happen(self, time: float, names: list[str]) -> None:
        symbols = self._symbols
        new: dict[str, float] = {}
        read_so_far: set[str] = set()
        for name in names:
            assignments, read = symbols.network.events[name].assignments, set[str]()
            with located(excerpt(name)):
                values = {
                    key: self._value(each, time, None, read) for key, each in assignments.items()
                }
                for target, value in values.items():
                    if target in symbols.states:
                        raise unsupported(_MOVES_PEOPLE, target, _AT_A_SET_TIME)
                    symbols.check_fixed_size(target)
                    if target in read_so_far or new.get(target, value) != value:
                        raise unsupported(_SIMULTANEOUS, target)
                if clash := read & new.keys():
                    raise unsupported(_SIMULTANEOUS, min(clash))
            new |= values
            read_so_far |= read
        self._present |= new
        self.frozen |= {symbols.names.of[name] for name in read_so_far}
        for target, value in new.items():
            kept = symbols.as_kept(target, value)
            self.interventions.append(Intervention(symbols.names.of[target], kept, time))
        if len(self.interventions) > limits.INTERVENTIONS:
            what = Text("changes in time", "perubahan menurut waktu")
            raise too_large(what, limits.INTERVENTIONS)
