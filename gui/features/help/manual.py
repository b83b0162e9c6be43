"""Reads the manual from resources/help, for the help window and for the guides under docs."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import resources
from core.text import LANGUAGES, Language, Text

FOLDER = resources.FOLDER / "help"


@dataclass(frozen=True)
class Chapter:
    id: str
    title: Text
    text: Text
    """Markdown. A link is to `#` and a chapter's id, and an image is a name in `image_folder`."""
    pages: tuple[str, ...]
    """The pages of the window that it explains."""


@dataclass(frozen=True)
class Part:
    title: Text
    chapters: tuple[Chapter, ...]


@cache
def parts() -> tuple[Part, ...]:
    return tuple(map(_part, sorted(FOLDER.glob("*.toml"))))


def chapters() -> list[Chapter]:
    return [chapter for part in parts() for chapter in part.chapters]


def chapter_for(name: str) -> Chapter | None:
    """By the id of a page, or else by its own."""
    by_page = {page: chapter for chapter in chapters() for page in chapter.pages}
    return by_page.get(name) or next((each for each in chapters() if each.id == name), None)


def image_folder(language: Language) -> Path:
    return FOLDER / "images" / language


def _part(path: Path) -> Part:
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    return Part(Text(**data["title"]), tuple(_chapter(*each) for each in data["chapters"].items()))


def _chapter(name: str, entry: Mapping[str, Any]) -> Chapter:
    text = Text(*(_markdown(entry, language) for language in LANGUAGES))
    return Chapter(name, Text(**entry["title"]), text, tuple(entry.get("pages", ())))


def _markdown(entry: Mapping[str, Any], language: Language) -> str:
    """Terms are put in each language's own alphabetical order."""
    terms = sorted((each[language] for each in entry.get("terms", ())), key=str.casefold)
    paragraphs = ["***{}***: {}".format(*each.split(": ", 1)) for each in terms]
    return "\n\n".join([entry["text"][language].strip(), *paragraphs])
