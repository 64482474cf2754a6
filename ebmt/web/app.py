"""Builds the FastAPI application from ebmt's API, LibreTranslate's API and the page."""

import mimetypes
from pathlib import Path
from typing import Literal

from fastapi import FastAPI, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel

import ebmt
from ebmt.web import api, libretranslate
from ebmt.web.access import Access, Writing
from ebmt.web.gate import Gate
from ebmt.web.pool import Pool
from ebmt.web.refusals import answer_failures

_PAGE = Path(__file__).with_name("page")


class Health(BaseModel):
    status: Literal["loading", "ready"]
    workers: int
    writing: Writing


def create_app(pool: Pool, access: Access) -> FastAPI:
    # FastAPI's own pages of documentation load their scripts from another site.
    app = FastAPI(
        title="ebmt",
        version=ebmt.__version__,
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.add_middleware(Gate, access=access)
    answer_failures(app)
    app.include_router(libretranslate.routes(pool, access))
    app.include_router(api.reading_routes(pool))
    app.include_router(api.writing_routes(pool, access))

    @app.get("/health", responses={503: {"model": Health, "description": "The models are loading."}})
    async def health(response: Response) -> Health:
        """`workers` counts those that have loaded. `writing` is open to all, needs the key, or is off."""
        is_ready = pool.is_ready
        response.status_code = 200 if is_ready else 503
        return Health(
            status="ready" if is_ready else "loading", workers=pool.ready_workers, writing=access.writing
        )

    @app.get("/", include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(_PAGE / "index.html")

    # Windows's registry may say otherwise, and modules then fail.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/page", StaticFiles(directory=_PAGE))
    return app
