"""The first look at a stranger's XML. libSBML is native code, and sees only what passes here.

It gets a copy that holds nothing but core SBML and MathML, on the same lines as the original.
"""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from core import limits
from core.errors import refuse
from core.files.sbml.packages import optional_packages
from core.files.sbml.refusals import invalid, too_large
from core.text import Text

NAPAS_NAMESPACE = "urn:napas:scenario"

_MATHML = "http://www.w3.org/1998/Math/MathML"
_NUMBER = re.compile(r"\s*[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?\s*")
_ASIDES = ("notes", "annotation", "annotation-xml", "message", "listOfModifiers")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": " "})
_LEVELS = Text("levels of nesting", "tingkat susunan")


@dataclass
class Screened:
    xml: str = ""
    annotation: str = ""
    """What Napas left in a file that it exported."""
    description: str = ""
    packages: dict[str, str] = field(default_factory=dict)
    """The optional ones, by namespace. They cannot change the mathematics."""


@dataclass
class _Element:
    namespace: str
    tag: str
    kept: bool
    children: int = 0
    height: int = 0
    last_child: str = ""
    text: list[str] = field(default_factory=list)


def screen(text: str) -> Screened:
    return _Screen().run(text.lstrip())


class _Screen:
    def __init__(self) -> None:
        self._found = Screened()
        self._open: list[_Element] = []
        self._copy = ['<?xml version="1.0" encoding="UTF-8"?>']
        self._annotation: list[str] = []
        self._description: list[str] = []
        self._elements, self._attributes, self._line = 0, 0, 1
        self._parser = parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text

    def run(self, text: str) -> Screened:
        try:
            self._parser.Parse(text.encode("utf-8", "replace").decode(), True)
        except expat.ExpatError as error:
            raise refuse(
                "The XML is damaged or cut short at line {line} ({reason}). Copy the file again "
                "from the original.",
                "XML rusak atau terpotong pada baris {line} ({reason}). Salin ulang berkas dari "
                "aslinya.",
                line=error.lineno,
                reason=expat.ErrorString(error.code),
            ) from None
        self._found.xml = "".join(self._copy)
        self._found.annotation = "".join(self._annotation).strip()
        self._found.description = " ".join("".join(self._description).split())
        return self._found

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(" ")
        self._elements += 1
        if self._elements > limits.SBML_ELEMENTS:
            raise too_large(Text("elements", "elemen"), limits.SBML_ELEMENTS)
        if len(self._open) >= limits.SBML_NESTING:
            raise too_large(_LEVELS, limits.SBML_NESTING)
        parent = self._open[-1] if self._open else None
        if parent is None:
            self._found.packages = optional_packages(namespace, tag, attributes)
        aside = tag in _ASIDES or namespace in self._found.packages
        element = _Element(namespace, tag, kept=parent is None or (parent.kept and not aside))
        self._open.append(element)
        if element.kept:
            if parent:
                self._admit(element, parent, attributes)
            self._write_start(element, attributes)

    def _admit(self, element: _Element, parent: _Element, attributes: dict[str, str]) -> None:
        parent.children += 1
        if parent.children > limits.SBML_LIST:
            what = Text("entries in one list", "isian dalam satu daftar")
            raise too_large(what, limits.SBML_LIST)
        # libSBML would misread each of these without a word.
        in_math = element.tag == "math" or parent.namespace == _MATHML
        if (
            element.namespace != (_MATHML if in_math else self._open[0].namespace)
            or parent.last_child == "otherwise"
            or (parent.tag in ("math", "semantics", "otherwise") and parent.children > 1)
            or (parent.tag in ("cn", "ci") and element.tag != "sep")
            or (element.tag == "sep" and parent.children > 1)
            or attributes.get("base", "10") != "10"
        ):
            fault = Text("{name} is not expected there", "{name} tidak semestinya ada di situ")
            raise invalid(fault, f"<{element.tag}> ({self._parser.CurrentLineNumber})")
        parent.last_child = element.tag
        if element.tag == "sep":
            parent.text.append("|")

    def _write_start(self, element: _Element, attributes: dict[str, str]) -> None:
        own = {key: value for key, value in attributes.items() if " " not in key}
        # libSBML is slow to log a bad attribute, and slower still to unescape a long one.
        self._attributes += len(own) + (element.namespace != _MATHML)
        if self._attributes > limits.SBML_ATTRIBUTES:
            what = Text("tags and attributes outside formulas", "tag dan atribut di luar rumus")
            raise too_large(what, limits.SBML_ATTRIBUTES)
        if "name" in own:
            own["name"] = own["name"][: limits.TEXT_LENGTH]
        _check_lengths(*own.values())
        if element.tag == "cn" and own.get("type", "").strip() == "integer":
            del own["type"]  # libSBML's integers end at two billion.
        if element.tag in ("sbml", "math"):
            own["xmlns"] = element.namespace
        written = "".join(f' {key}="{value.translate(_ESCAPES)}"' for key, value in own.items())
        lines = self._parser.CurrentLineNumber - self._line
        self._line = self._parser.CurrentLineNumber
        self._copy.append("\n" * lines + f"<{element.tag}{written}>")

    def _text(self, text: str) -> None:
        element = self._open[-1]
        place = [each.tag for each in self._open[1:3]]
        if element.kept and element.tag in ("cn", "ci", "csymbol"):
            element.text.append(text)
            self._copy.append(text.translate(_ESCAPES))
        elif element.namespace == NAPAS_NAMESPACE and place == ["model", "annotation"]:
            self._annotation.append(text)
        elif place == ["model", "notes"]:
            self._description.append(text)

    def _end(self, _: str) -> None:
        element = self._open.pop()
        if not element.kept:
            return
        self._copy.append(f"</{element.tag}>")
        written = "".join(element.text)
        _check_lengths(written)
        if element.tag == "cn" and not all(map(_NUMBER.fullmatch, written.split("|"))):
            fault = Text(
                '"{name}" is not a number with a decimal point',
                '"{name}" bukan angka dengan titik desimal',
            )
            raise invalid(fault, written.strip())
        # libSBML turns a long sum into a chain as deep as the sum is long, and recurses on it.
        height = element.height + (max(1, element.children - 2) if element.tag == "apply" else 0)
        if height > limits.SBML_CHAIN:
            raise too_large(Text("operations in a row", "operasi berurutan"), limits.SBML_CHAIN)
        if self._open:
            self._open[-1].height = max(self._open[-1].height, height)


def _check_lengths(*texts: str) -> None:
    if any(len(text) > limits.TEXT_LENGTH for text in texts):
        what = Text("characters in one id or value", "karakter dalam satu id atau nilai")
        raise too_large(what, limits.TEXT_LENGTH)


def _refuse_doctype(*_: object) -> None:
    raise refuse(
        "The XML has a DOCTYPE, which can bring in entities and other files, and which SBML never "
        "needs. Remove the <!DOCTYPE …> part, or choose an SBML file.",
        "XML ini memuat DOCTYPE, yang dapat memasukkan entitas dan berkas lain, dan tidak "
        "diperlukan SBML. Hapus bagian <!DOCTYPE …>, atau pilih berkas SBML.",
    )
