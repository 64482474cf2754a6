"""Middleware that checks each request's caller and size before it is routed, and adds security headers."""

import asyncio
from contextlib import suppress

from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ebmt.web import limits
from ebmt.web.access import Access
from ebmt.web.refusals import Refusal, response_to

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}
_SECONDS_TO_DISCARD = 5


class Gate:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        request, body = Request(scope), _Body(receive)
        try:
            self._access.check_caller(request.headers, scope["path"] == "/")
            await body.read(request.headers.get("content-length", ""))
        except Refusal as refusal:
            return await _refuse(refusal, body, send_with_headers)
        except ClientDisconnect:
            return None
        return await self._app(scope, body.replay, send_with_headers)


class _Body:
    def __init__(self, receive: Receive) -> None:
        self._receive, self._has_more = receive, True
        self._unsent: list[Message] = []

    async def read(self, stated_length: str) -> None:
        too_large = Refusal(413, f"The request is larger than {limits.LARGEST_BODY:,} bytes.")
        if stated_length.isdecimal() and int(stated_length) > limits.LARGEST_BODY:
            raise too_large
        body = bytearray()
        try:
            async with asyncio.timeout(limits.LONGEST_WAIT):
                while self._has_more:
                    body += await self._chunk()
                    if len(body) > limits.LARGEST_BODY:
                        raise too_large
        except TimeoutError:
            raise Refusal(408, "The body of the request did not arrive.") from None
        self._unsent.append({"type": "http.request", "body": bytes(body)})

    async def replay(self) -> Message:
        return self._unsent.pop() if self._unsent else await self._receive()

    async def discard(self) -> None:
        with suppress(TimeoutError, ClientDisconnect):
            async with asyncio.timeout(_SECONDS_TO_DISCARD):
                while self._has_more:
                    await self._chunk()

    async def _chunk(self) -> bytes:
        message = await self._receive()
        if message["type"] == "http.disconnect":
            raise ClientDisconnect
        self._has_more = message.get("more_body", False)
        return bytes(message.get("body", b""))


async def _refuse(refusal: Refusal, body: _Body, send: Send) -> None:
    """Send a refusal at once, then read and discard the rest of the request.

    Closing straight away would show a client that is still sending only a broken pipe.
    """
    response = response_to(refusal)
    await send(
        {"type": "http.response.start", "status": response.status_code, "headers": response.raw_headers}
    )
    await send({"type": "http.response.body", "body": response.body, "more_body": True})
    await body.discard()
    await send({"type": "http.response.body"})
