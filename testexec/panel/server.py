"""Serves the panel, in threads of its own. The engine never waits for them."""

import errno
import logging
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from flask import Flask, Response, jsonify, request
from waitress import create_server, wasyncore

from testexec.engine.prompt import Wrong
from testexec.files.errors import Refused
from testexec.panel.access import Access, host_and_port
from testexec.panel.page import Page
from testexec.text import Text, Words, say

MOST_BYTES = 2048
IDLE_S = 20
LAST_LOOK_S = 3.0
"""At the end, with everything off, a page that is open is given this long to fetch the verdict."""
OTHER_PAGES_S = 0.7
"""A little more than the time from one look of a page to its next."""
POLICY = {
    **dict.fromkeys(("default-src", "base-uri", "form-action", "frame-ancestors"), "none"),
    **dict.fromkeys(("script-src", "style-src", "img-src", "connect-src"), "self"),
}
HEADERS = {
    "Content-Security-Policy": "; ".join(f"{name} '{allowed}'" for name, allowed in POLICY.items()),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
FOREIGN = Text(
    "This did not come from the panel's own address. Open the one that the terminal printed.",
    "パネルのアドレス以外からのアクセスです。端末に表示されたアドレスを開いてください。",
)
NO_TOKEN = Text(
    "The token is missing or wrong. Open the whole address that the terminal printed.",
    "トークンがないか、正しくありません。端末に表示されたアドレスを最後まで入力してください。",
)
MALFORMED = Text("This is not an answer to a request.", "依頼への回答の形式ではありません。")


def application(access: Access, page: Page) -> Flask:
    app = Flask("testexec.panel")
    app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES

    def language() -> str:
        asked = request.args.get("lang", "")
        return asked if asked in ("en", "ja") else page.language

    def token() -> str:
        return request.args.get("token", "")

    def refusal(why: Words, status: int) -> Response:
        return Response(say(why, language()), status, mimetype="text/plain")

    @app.before_request
    def admit() -> Response | None:
        host = request.headers.get("Host", "")
        own_origin = f"http://{host}"
        if not access.is_own_host(host) or request.headers.get("Origin", own_origin) != own_origin:
            return refusal(FOREIGN, 403)
        allowed = access.may_look if request.method in ("GET", "HEAD") else access.may_answer
        return None if allowed(token()) else refusal(NO_TOKEN, 403)

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    @app.get("/")
    def frame() -> str:
        return page.frame(language(), access.token if access.may_answer(token()) else "")

    @app.get("/state")
    def state() -> Response:
        return jsonify(page.state(language(), access.may_answer(token())))

    @app.post("/answer")
    def answer() -> Response:
        try:
            page.desk.leave(*_number_and_answer())
        except Wrong as wrong:
            return refusal(wrong.why, 400 if wrong.why is MALFORMED else 409)
        return Response(status=202)

    @app.post("/halt")
    def halt() -> Response:
        page.desk.halt = True
        return Response(status=202)

    return app


def _number_and_answer() -> tuple[int, Any]:
    message = None
    with suppress(RecursionError):
        message = request.get_json(silent=True)
    if not isinstance(message, dict) or type(message.get("request")) is not int:
        raise Wrong(MALFORMED)
    answer = message.get("answer")
    if isinstance(answer, bool | str):
        return message["request"], answer
    if isinstance(answer, int | float) and abs(answer) < 1e300:
        return message["request"], str(answer)
    raise Wrong(MALFORMED)


@contextmanager
def serving(where: str, page: Page) -> Iterator[str]:
    """`where` is `[HOST:]PORT`. Yields the address to open, with its token."""
    host, port = host_and_port(where)
    with _listen(host, port) as listener:
        access = Access(host, listener.getsockname()[1])
        logging.getLogger("waitress").setLevel(logging.CRITICAL)  # a client's faults are not the operator's concern
        sockets: dict[int, Any] = {}
        # Waitress takes a request in and sends the reply out without a worker, so a slow client holds none up.
        server = create_server(
            application(access, page),
            map=sockets,
            sockets=[listener],
            threads=2,
            max_request_body_size=MOST_BYTES,
            max_request_header_size=8 * MOST_BYTES,
            channel_timeout=IDLE_S,
            cleanup_interval=IDLE_S // 4,
            ident="testexec",
        )
        thread = threading.Thread(target=server.run, daemon=True)
        thread.start()
        try:
            yield access.address
        finally:
            page.over = True
            if time.monotonic() - page.looked_at < LAST_LOOK_S and page.end_was_seen.wait(LAST_LOOK_S):
                time.sleep(OTHER_PAGES_S)
            server.task_dispatcher.shutdown(timeout=1)
            server.trigger.pull_trigger(lambda: wasyncore.close_all(sockets))
            thread.join(1)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError, UnicodeError) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, errno.EACCES):
            raise Refused(f"the panel's port {port} is in use, or is reserved. Give --panel another.") from None
        raise Refused(f"the panel cannot listen at {host}. Give --panel an address of this PC.") from None
