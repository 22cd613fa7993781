"""Telling someone that the work has ended or needs a person. A failure to do so harms nothing."""

import subprocess
import urllib.request
from typing import Any

from testexec.files.json_text import to_json
from testexec.station.station import Station

TIMEOUT_S = 10


def notify(station: Station, event: str, text: str, **details: Any) -> list[str]:
    """Returns what went wrong. The message is JSON: the body of the webhook, and the command's standard input."""
    settings, problems = station.file.notify, []
    if station.twin:
        return []
    text = f"[SIMULATED] {text}" if station.simulated else text
    body = to_json({"event": event, "text": text, "station": station.name, "simulated": station.simulated, **details})
    if settings.webhook:
        try:
            request = urllib.request.Request(
                settings.webhook, body.encode("utf-8"), {"Content-Type": "application/json"}
            )
            urllib.request.urlopen(request, timeout=TIMEOUT_S).close()
        except Exception as error:
            problems.append(f"the webhook failed: {error}")
    if settings.command:
        try:
            quiet = subprocess.DEVNULL
            subprocess.run(
                settings.command, input=body.encode("utf-8"), stdout=quiet, stderr=quiet, timeout=TIMEOUT_S, check=True
            )
        except Exception as error:
            problems.append(f"the notification command failed: {error}")
    return problems
