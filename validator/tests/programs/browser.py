"""Asks a real browser what it shows. PNGVET_BROWSER=firefox chooses Firefox over Chromium."""

import json
import os
import signal
import subprocess
import tempfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Event, Thread

from support import chromium

NOTHING = "nothing"
PAGE = b"<!doctype html><script type=module src=/browser.js></script>"


def command_for(profile):
    if os.environ.get("PNGVET_BROWSER") != "firefox":
        return [*chromium(profile), "--remote-debugging-port=0"]
    # A proxy that is not there keeps its background requests on this machine.
    settings = {"network.proxy.type": 1, "network.proxy.http": "127.0.0.1",
                "network.proxy.http_port": 9, "network.proxy.ssl": "127.0.0.1",
                "network.proxy.ssl_port": 9, "network.proxy.failover_direct": False,
                "network.proxy.allow_bypass": False, "network.connectivity-service.enabled": False}
    Path(profile, "user.js").write_text("".join(
        f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
        for name, value in settings.items()))
    return ["firefox-esr", "--headless", "--no-remote", "--profile", profile]


def looks_of(files):
    """Maps each file's bytes to a text that stands for its size, pixels, frames and timing, or to
    NOTHING if the browser cannot decode all of it."""
    files = list(dict.fromkeys(files))
    served = {"/": (PAGE, "text/html"),
              "/browser.js": (Path(__file__).with_suffix(".js").read_bytes(), "text/javascript"),
              "/files": (b"".join(len(file).to_bytes(4, "big") + file for file in files), "")}
    looks, done = [], Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body, kind = served.get(self.path, (b"", ""))
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.end_headers()
            self.wfile.write(body)

        def do_PUT(self):
            looks.extend(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            done.set()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server, \
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        Thread(target=server.serve_forever).start()
        try:
            address = f"http://127.0.0.1:{server.server_port}/"
            with subprocess.Popen([*command_for(profile), address],
                                  stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                                  start_new_session=True) as browser:
                done.wait(500)
                os.killpg(browser.pid, signal.SIGKILL)
        finally:
            server.shutdown()
    return dict(zip(files, looks, strict=True))
