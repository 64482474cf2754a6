import bz2
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from files import outline, read

from ebmt import EbmtError, download_tatoeba
from ebmt.corpus.ingest import downloading

LINKS = "jpn/jpn-eng_links.tsv.bz2"
EXPORTS = {
    "jpn/jpn_sentences.tsv.bz2": "1\tjpn\t猫です。\n2\tjpn\t「やあ」\n3\tjpn\t孤独です。\n",
    "eng/eng_sentences.tsv.bz2": '11\teng\tIt is a cat.\n12\teng\t"Hi."\n13\teng\tA cat.\n14\teng\t\\N\n',
    LINKS: "1\t11\n1\t13\n11\t1\n2\t12\n3\t14\n3\t99\n",
}


@pytest.fixture
def mirror(monkeypatch):
    """Serves the exports on loopback. Its `fault` spoils the last of them."""
    done = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            name = self.path.removeprefix("/exports/per_language/")
            fault = server.fault if name == LINKS else None
            if name not in EXPORTS or fault == "missing":
                return self.send_error(404)
            body = b"<html>" if fault == "page" else bz2.compress(EXPORTS[name].encode())
            self.send_response(200)
            if fault != "cut without a length":
                self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[:-10] if fault in ("cut", "cut without a length", "silent") else body)
            return fault == "silent" and done.wait()

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "*")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.fault, server.url = None, f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        done.set()
        server.shutdown()


@pytest.mark.parametrize("folder", ["", "/exports/", "/exports/per_language"])
def test_the_exports_are_joined(run, mirror, folder):
    outcome = run(f"download tatoeba pairs.tsv --url {mirror.url}{folder}")
    assert (outcome.status, "3 pairs" in outcome.out, "CC BY 2.0 FR" in outcome.out) == (0, True, True)
    rows = read(Path("pairs.tsv"))
    assert outline(rows) == [("猫です。", "It is a cat."), ("猫です。", "A cat."), ("「やあ」", '"Hi."')]
    assert {row.source for row in rows} == {"tatoeba"}


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("missing", "404"),
        ("cut", "closed after"),
        ("cut without a length", "cut short"),
        ("page", "bzip2"),
        ("silent", "timed out"),
    ],
)
def test_a_failure_leaves_the_old_file(mirror, tmp_path, monkeypatch, fault, message):
    mirror.fault = fault
    if fault == "silent":
        monkeypatch.setattr(downloading, "TIME_OUT", 0.5)
    (path := tmp_path / "pairs.tsv").write_bytes(b"old")
    with pytest.raises(EbmtError, match=message):
        download_tatoeba(path, mirror.url)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")
