"""What a page or a report says, as plain data in one language. Every writer draws from these."""

from core.blocks.drawing import Bands, Curve, Drawing, Map, Span
from core.blocks.figure import Diagram, Figure, FormulaPicture, Picture
from core.blocks.report import Block, Report
from core.blocks.table import Cell, Table
from core.blocks.text import Answer, Caution, Explanation, Formula, Heading, Remark, Sentence

__all__ = [
    "Answer",
    "Bands",
    "Block",
    "Caution",
    "Cell",
    "Curve",
    "Diagram",
    "Drawing",
    "Explanation",
    "Figure",
    "Formula",
    "FormulaPicture",
    "Heading",
    "Map",
    "Picture",
    "Remark",
    "Report",
    "Sentence",
    "Span",
    "Table",
]
