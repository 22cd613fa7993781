"""A program that stands in for the person, and never reads a request's text."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor

from tests.support import started

AS_JSON = ("--requests", "json", "--json")


def obedient(request):
    if request["kind"] in ("number", "yes_no") and "simulated" in request:
        return request["simulated"]
    return request["name"] == "confirm" if request["kind"] == "yes_no" else request["kind"] == "arm" or "done"


def converse(arguments, answer=obedient):
    """Returns the exit status, the result, and all that came on standard error. An answer of None ends the input."""
    heard = []
    with ThreadPoolExecutor(1) as reader, started(*arguments, *AS_JSON, stdin=subprocess.PIPE) as process:
        result = reader.submit(process.stdout.read)  # it may be more than a pipe holds
        for line in process.stderr:
            heard.append(message := json.loads(line))
            if "kind" in message or "error" in message:
                request = next(each for each in reversed(heard) if "kind" in each)
                reply = answer(request)
                if reply is None:
                    process.stdin.close()
                elif not process.stdin.closed:
                    raw = reply if isinstance(reply, bytes) else None
                    line = raw.decode() if raw else json.dumps({"request": request["request"], "answer": reply})
                    print(line, file=process.stdin, flush=True)
        output = result.result()
        return process.wait(), output and json.loads(output), heard
