"""Who may reach the server, and who may change the store."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from ipaddress import IPv4Address, IPv6Address, ip_address
from urllib.parse import urlsplit

from ebmt.web.refusals import Refusal


class Writing(StrEnum):
    OPEN = "open"
    KEY = "key"
    OFF = "off"


@dataclass(frozen=True, slots=True)
class Access:
    """The server's host names, API key and read-only switch, and the checks that follow from them."""

    host: str = "127.0.0.1"
    other_hosts: tuple[str, ...] = ()
    read_only: bool = False
    api_key: str | None = field(default=None, repr=False)

    @property
    def names(self) -> set[str]:
        return {host_name(host) for host in (self.host, *self.other_hosts)}

    @property
    def is_exposed(self) -> bool:
        """Whether other machines can reach the server: it listens on, or answers to, a name besides loopback's."""
        return not all(map(_is_loopback, self.names))

    @property
    def why_read_only(self) -> str | None:
        if self.read_only:
            return "The server is read-only: it was started with --read-only."
        if self.is_exposed and not self.api_key:
            return "The server is read-only: other machines can reach it, and it has no --api-key."
        return None

    @property
    def writing(self) -> Writing:
        return Writing.OFF if self.why_read_only else Writing.KEY if self.api_key else Writing.OPEN

    def check_caller(self, headers: Mapping[str, str], is_front_page: bool) -> None:
        """Refuse a request for an unknown host name, or from another site's page.

        These guard against DNS rebinding and cross-site request forgery.
        """
        host, origin = headers.get("host", ""), headers.get("origin")
        name = host_name(host)
        is_address = self.is_exposed and _address(name)  # only a name can be made to resolve elsewhere
        if not (_is_loopback(name) or name in self.names or is_address):
            raise Refusal(403, f"The server does not answer to {name!r}. Name it with --allow-host.")
        is_link = is_front_page and headers.get("sec-fetch-dest") == "document"
        is_foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_link
        if is_foreign or origin not in (None, f"http://{host}", f"https://{host}"):
            raise Refusal(403, "The server does not answer pages from another origin.")

    def check_key(self, key: str | None) -> None:
        """Refuse a wrong API key. Reading needs none, but a wrong one is better found before a write depends on it."""
        if key and self.api_key and not secrets.compare_digest(key.encode(), self.api_key.encode()):
            raise Refusal(403, "Invalid API key")

    def check_writer(self, key: str | None) -> None:
        """Refuse a change to the store if the server is read-only, or its API key is missing or wrong."""
        if reason := self.why_read_only:
            raise Refusal(403, reason)
        if self.api_key and not key:
            raise Refusal(403, "Changing the store needs the API key.")
        self.check_key(key)


def host_name(host: str) -> str:
    """A host without its port or brackets, in lower case."""
    try:
        return str(_address(host) or urlsplit(f"//{host}").hostname or host)
    except ValueError:
        return host


def _address(name: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(name)
    except ValueError:
        return None


def _is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name == "localhost"
