"""Chooses what parses the English of a new store: a spaCy pipeline, or the built-in parser."""

import logging
import os
from importlib.util import find_spec
from pathlib import Path

from ebmt.analysis.english.spacy_english import load_pipeline
from ebmt.errors import InputError

BUILT_IN = "builtin"
_PREFERRED = ("en_core_web_md", "en_core_web_lg", "en_core_web_sm")

_log = logging.getLogger(__name__)


def choose_english_model(wanted: str | None) -> str | None:
    """The name or folder of a pipeline that loads, or None for the built-in parser.

    `wanted` decides, then `EBMT_ENGLISH_MODEL`, and without either the first of the usual pipelines that is installed.
    """
    wanted = wanted or os.environ.get("EBMT_ENGLISH_MODEL")
    if not wanted:
        return _installed_model()
    if wanted == BUILT_IN:
        return None
    if Path(wanted).is_dir():
        wanted = str(Path(wanted).resolve())
    elif Path(wanted).name == wanted:
        wanted = wanted.replace("-", "_")  # pip's name for the package
    load_pipeline(wanted)
    return wanted


def _installed_model() -> str | None:
    for name in filter(find_spec, _PREFERRED):
        try:
            load_pipeline(name)
        except InputError:
            _log.warning("The spaCy pipeline %s is installed but does not load, so it is not used.", name)
        else:
            _log.warning(
                "The new store parses English with the spaCy pipeline %s, and needs it from now on. For the built-in "
                "parser, create one with `ebmt init --english-model %s`, or set EBMT_ENGLISH_MODEL=%s.",
                name,
                BUILT_IN,
                BUILT_IN,
            )
            return name
    return None
