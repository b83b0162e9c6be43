"""Files that ship with Napas: models, translations and icons."""

from pathlib import Path

FOLDER = Path(__file__).parent
