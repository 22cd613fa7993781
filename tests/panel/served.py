"""A command with `--panel`, run in a thread of the test's process, and a client for it."""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from testexec.cli.main import invoke
from testexec.engine.stops import Stopped
from tests.support import wait_for


class Client:
    def __init__(self, address, command):
        self.address, self.command = address, command
        self.port, self.query = urlsplit(address).port, urlsplit(address).query
        self._seen = None

    def send(self, method, path, message=None):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            body = message and json.dumps(message)
            connection.request(method, f"{path}?{self.query}", body, {"Content-Type": "application/json"})
            response = connection.getresponse()
            return response.status, response.read().decode("utf-8")
        finally:
            connection.close()

    def state(self):
        return json.loads(self.send("GET", "/state")[1])

    def next_request(self):
        """Its HTML, or None if the work is over."""

        def changed():
            if self.command.done():
                return {"request": None}
            with suppress(OSError, HTTPException):
                state = self.state()
                if state["request"] not in (None, self._seen):
                    return state

        state = wait_for(changed)
        self._seen = state["request"]
        return state["request"] and state["parts"]["request"]

    def answer(self, answer):
        return self.send("POST", "/answer", {"request": self._seen, "answer": answer})[0]

    def objection(self):
        return wait_for(lambda: self.state()["parts"]["reply"])


@contextmanager
def served(monkeypatch, *arguments, stdin=None):
    """Standard input is at its end unless one is given. The command is stopped if the test leaves it waiting."""
    leaving, printed = [], []

    def check_deadline(session):
        if leaving:
            raise Stopped("the test is over")

    monkeypatch.setattr("testexec.engine.session.Session.check_deadline", check_deadline)
    monkeypatch.setattr("testexec.cli.attending.show", lambda line, stderr: printed.append(line))
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())
    with open(os.devnull, encoding="utf-8") as nothing, ThreadPoolExecutor(1) as thread:  # noqa: PTH123
        monkeypatch.setattr(sys, "stdin", stdin or nothing)
        command = thread.submit(invoke, [*map(str, arguments), "--panel", "0"])
        try:
            yield Client(wait_for(lambda: printed)[0].split()[-1], command)
        finally:
            leaving.append(True)
