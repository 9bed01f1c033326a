"""Has a headless browser decode every case, for `pngvet-suite certify --from ANSWERS`.

Usage: python3 chromium.py CASES ANSWERS [firefox | PATH-OF-FIREFOX]

With PNGVET_RECOVERY set, it answers only the cases of `--recovers`, as an img element shows them.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

PAGE = Path(__file__).with_suffix(".html")
PATIENCE_SECONDS = 60


class Server(HTTPServer):
    """Serves exactly the page and the cases, and stores exactly their answers."""

    def __init__(self, cases: Path, answers: Path) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        manifest = json.loads((cases / "manifest.json").read_text())
        names = [case["file"] for case in manifest["cases"]]
        self.readable = {"/": PAGE} | {f"/cases/{n}": cases / n for n in [*names, "manifest.json"]}
        endings = [n.removesuffix(".png") + end for n in names for end in (".pam", ".rejected")]
        self.writable = {f"/answers/{name}": answers / name for name in endings}
        self.timeout = PATIENCE_SECONDS
        self.done = False

    def handle_timeout(self) -> None:
        raise SystemExit("the browser stopped answering")


class Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        path = self.server.readable.get(self.path)
        self.send_response(200 if path else 404)
        self.end_headers()
        self.wfile.write(path.read_bytes() if path else b"")

    def do_PUT(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if path := self.server.writable.get(self.path):
            path.parent.mkdir(parents=True, exist_ok=True)
            for ending in (".pam", ".rejected"):
                path.with_suffix(ending).unlink(missing_ok=True)
            path.write_bytes(body)
        self.server.done = self.path == "/done"
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_: object) -> None:
        pass


def command_for(profile: str) -> list[str]:
    if not sys.argv[3:]:
        return [str(Path(__file__).with_name("headless-chromium")), f"--user-data-dir={profile}",
                "--remote-debugging-port=0"]
    # Offline, Firefox still reaches this machine, and makes no background requests.
    Path(profile, "user.js").write_text('user_pref("gfx.color_management.mode", 0);\n')
    program = "firefox-esr" if sys.argv[3] == "firefox" else sys.argv[3]
    return [program, "--headless", "--no-remote", "--offline", "--profile", profile]


def main() -> None:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    with Server(Path(sys.argv[1]), Path(sys.argv[2])) as server, \
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        fragment = "#recovery" if os.environ.get("PNGVET_RECOVERY") else ""
        browser = subprocess.Popen(
            [*command_for(profile), f"http://127.0.0.1:{server.server_port}/{fragment}"],
            stderr=subprocess.DEVNULL, start_new_session=True)
        try:
            while not server.done:
                server.handle_request()
        finally:
            os.killpg(browser.pid, signal.SIGKILL)
            browser.wait()


if __name__ == "__main__":
    main()
