"""The two ways in which an SBML file is turned down: it is not valid, or Napas cannot run it."""

from core.errors import InputError, refuse
from core.text import Text, excerpt

REWRITE = Text(
    "Rewrite the model without it in the program that made the file.",
    "Tulis ulang model tanpa itu di program yang membuat berkas ini.",
)


def unsupported(what: Text, name: object = "", remedy: Text = REWRITE) -> InputError:
    """`what` may have a place for {name}, which comes from the file."""
    return refuse(
        "Napas does not support {what}. {remedy}",
        "Napas tidak mendukung {what}. {remedy}",
        what=what.format(name=excerpt(name)),
        remedy=remedy,
    )


def invalid(fault: Text, name: object = "") -> InputError:
    return refuse(
        "The SBML is not valid: {fault}. Correct it, or export it again from the program that "
        "made it.",
        "SBML tidak sah: {fault}. Perbaiki, atau ekspor ulang dari program yang membuatnya.",
        fault=fault.format(name=excerpt(name, 300)),
    )


def too_large(what: Text, limit: int) -> InputError:
    return refuse(
        "The SBML has more than {limit} {what}, which is the limit. Use a smaller or simpler "
        "model.",
        "SBML memuat lebih dari {limit} {what}, melebihi batas. Gunakan model yang lebih kecil "
        "atau lebih sederhana.",
        what=what,
        limit=limit,
    )


def undefined(name: str) -> InputError:
    fault = Text('"{name}" is used but not defined', '"{name}" dipakai tetapi tidak didefinisikan')
    return invalid(fault, name)
