"""LibreTranslate's protocol, which Weblate and many other programs speak."""

import html
import json
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, TypeVar
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, ValidationError

from ebmt.text.language import JAPANESE_LETTER, LATIN_LETTER, Language, guess_language
from ebmt.web import limits
from ebmt.web.access import Access
from ebmt.web.fields import Text, check_size
from ebmt.web.pool import Pool
from ebmt.web.refusals import FAILURES, Refusal
from ebmt.web.served_store import Options, ServedStore
from ebmt.web.worker import Lane

_NAMES = {Language.EN: "English", Language.JA: "Japanese"}
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")
_MARKUP = re.compile(r"<(?:script|style)\b[^<]*|<[^<>]*>", re.IGNORECASE)
# Weblate sends each placeholder as [X12X]. The engine keeps what is in braces, so the two change places.
_WEBLATE_MARKER = re.compile(r"\[X\d+X\]|\{X\d+X\}")
_OTHER_BRACKET = str.maketrans("[]{}", "{}[]")

# `_language` checks these, to refuse in LibreTranslate's words.
Source = Annotated[Text, Field(json_schema_extra={"enum": ["auto", "en", "ja"]}, examples=["ja"])]
Target = Annotated[Text, Field(json_schema_extra={"enum": ["en", "ja"]}, examples=["en"])]


class DetectRequest(BaseModel):
    q: Text | list[Text] = Field(examples=["駅はどこですか。"])
    api_key: Text | None = None


class TranslateRequest(DetectRequest):
    source: Source
    target: Target
    format: Literal["text", "html"] = "text"
    alternatives: Annotated[int, Field(le=limits.MOST_ALTERNATIVES)] = 0


class SuggestRequest(BaseModel):
    q: Text = Field(examples=["駅はどこですか。"])
    s: Text = Field(examples=["Where is the station?"])
    source: Source
    target: Target
    api_key: Text | None = None


class Detection(BaseModel):
    confidence: float = Field(
        description="The share of the letters that are of this language, from 0 to 100."
    )
    language: Language


class Translated(BaseModel):
    """Where `q` is a list, each of these is a list with an item for each text."""

    translatedText: str | list[str]
    detectedLanguage: Detection | list[Detection] | None = None
    alternatives: list[str] | list[list[str]] | None = None


class Supported(BaseModel):
    code: Language
    name: str
    targets: list[Language]


class Suggested(BaseModel):
    success: bool


Parameters = TypeVar("Parameters", bound=BaseModel)


def routes(pool: Pool, access: Access) -> APIRouter:
    router = APIRouter(tags=["LibreTranslate"], responses=FAILURES)

    @router.get("/languages")
    async def languages() -> list[Supported]:
        return [Supported(code=code, name=name, targets=list(_NAMES)) for code, name in _NAMES.items()]

    @router.post("/detect", openapi_extra=_body(DetectRequest))
    async def detect(request: Request) -> list[Detection]:
        asked = await _read(request, DetectRequest)
        access.check_key(asked.api_key)
        return [_detect(" ".join(_texts(asked)))]

    @router.post("/translate", openapi_extra=_body(TranslateRequest), response_model_exclude_none=True)
    async def translate(request: Request) -> Translated:
        asked = await _read(request, TranslateRequest)
        access.check_key(asked.api_key)
        return await _translate(pool, asked)

    @router.post("/suggest", openapi_extra=_body(SuggestRequest))
    async def suggest(request: Request) -> Suggested:
        """Store `s`, a translation of `q`, as a pending example."""
        asked = await _read(request, SuggestRequest)
        access.check_writer(asked.api_key)
        target = _language(asked.target)
        if asked.source != "auto" and _language(asked.source) is target:
            raise Refusal(400, "Invalid request: source and target are the same language")
        pair = (asked.q, asked.s) if target is Language.EN else (asked.s, asked.q)
        await pool.call(Lane.WRITING, ServedStore.suggest_example, *pair)
        return Suggested(success=True)

    return router


async def _translate(pool: Pool, asked: TranslateRequest) -> Translated:
    texts, target, wanted = _texts(asked), _language(asked.target), max(asked.alternatives, 0)
    if asked.source == "auto":
        prose = (html.unescape(_MARKUP.sub(" ", text)) if asked.format == "html" else text for text in texts)
        sources = [_detect(text) for text in prose]
    else:
        sources = [Detection(confidence=100, language=_language(asked.source))] * len(texts)
    choices = [[text] for text in texts]  # one that is in the target language already comes back as it is
    if places := [place for place, source in enumerate(sources) if source.language is not target]:
        options = Options(target.value, alternatives=wanted, format=asked.format)
        results = await pool.translate([_swap_markers(texts[place]) for place in places], options)
        for place, result in zip(places, results, strict=True):
            choices[place] = [_swap_markers(text) for text in (result.text, *result.alternatives)]

    def shaped(values: list[Any]) -> Any:
        return values if isinstance(asked.q, list) else values[0]

    return Translated(
        translatedText=shaped([best for best, *_ in choices]),
        detectedLanguage=shaped(sources) if asked.source == "auto" else None,
        alternatives=shaped([others for _, *others in choices]) if wanted else None,
    )


def _swap_markers(text: str) -> str:
    return _WEBLATE_MARKER.sub(lambda marker: marker[0].translate(_OTHER_BRACKET), text)


def _texts(asked: DetectRequest) -> list[str]:
    texts = asked.q if isinstance(asked.q, list) else [asked.q]
    check_size(texts)
    return texts


def _detect(text: str) -> Detection:
    language = guess_language(text)
    letters = {
        Language.JA: len(JAPANESE_LETTER.findall(text)) * 4,  # one says about as much as four Latin ones
        Language.EN: len(LATIN_LETTER.findall(text)),
    }
    return Detection(
        confidence=round(100 * letters[language] / max(sum(letters.values()), 1)), language=language
    )


def _language(code: str) -> Language:
    """The language of a code, whatever its region: `en-GB` is English. Any other language is refused."""
    try:
        return Language(re.split("[-_]", code.lower())[0])
    except ValueError:
        raise Refusal(400, f"{code[:40]} is not supported") from None


async def _read(request: Request, kind: type[Parameters]) -> Parameters:
    """A request's parameters, from JSON or else from the query string and a form. An empty one counts as missing."""
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type == "application/json" or media_type.endswith("+json"):
        values = _json_object(await request.body())
    elif media_type == "application/x-www-form-urlencoded":  # `curl -d` leaves UTF-8 unescaped
        values = {**dict(parse_qsl((await request.body()).decode(errors="replace"))), **request.query_params}
    else:
        async with request.form() as form:
            values = {**form, **request.query_params}
    try:
        return kind.model_validate(
            {name: value for name, value in values.items() if value not in ("", None, [])}
        )
    except ValidationError as error:
        fault = error.errors()[0]
        raise RequestValidationError([{**fault, "loc": ("body", *fault["loc"])}]) from None


def _json_object(body: bytes) -> Mapping[str, Any]:
    try:
        values = json.loads(body)
    except (ValueError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise Refusal(400, "Invalid request: the body is not a JSON object")
    return values


def _body(kind: type[BaseModel]) -> dict[str, Any]:
    """The OpenAPI description of a body that may be JSON or a form, which FastAPI cannot derive by itself."""
    content = {name: {"schema": kind.model_json_schema()} for name in ("application/json", *_FORMS)}
    return {"requestBody": {"required": True, "content": content}}
