"""Native code that reads the runs' own values, and applies the interventions to them."""

from typing import Any

from core.solve.native.emitter import ADDRESS, NOTHING, NUMBER, WHOLE, Function, Memory

_TABLE = {"table": ADDRESS, "rows": WHOLE, "column": WHOLE}


def emit_inputs(module: Any, lanes: int, parameters: int) -> None:
    _emit_gather(module, lanes)
    kinds = _TABLE | {"changes": ADDRESS, "count": WHOLE, "time": NUMBER, "to": ADDRESS}
    code = Function(module, lanes, "constants_at", NOTHING, **kinds)
    table, rows, column, changes, count, time, to = code.private(inline=False).given.values()
    values = code.vectors(parameters)
    code.call("gather", table, rows, column, code.whole(parameters), values.address)
    for number in code.loop(0, count):
        fields = Memory(changes, NUMBER).after(number * 4)
        index, new, start, length = fields[0].cast("fptosi", WHOLE), *(fields[k] for k in (1, 2, 3))
        on_its_way = values[index] + (new - values[index]) * (time - start) / length
        values[index] = (length > 0.0).choose(on_its_way, new)
    code.call("constants", values.address, to)
    code.finish()


def _emit_gather(module: Any, lanes: int) -> None:
    """Turns a table's rows, from `column` on, into the lanes of one vector for each quantity."""
    code = Function(module, lanes, "gather", NOTHING, **_TABLE, width=WHOLE, to=ADDRESS)
    table, rows, column, width, to = code.private(inline=False).given.values()
    for lane in code.loop(0, lanes):
        row = Memory(table, NUMBER).after((column + lane).at_most(rows - 1) * width)
        for index in code.loop(0, width):
            Memory(to, NUMBER)[index * lanes + lane] = row[index]
    code.finish()
