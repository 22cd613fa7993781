"""The channel plans of `configs/channels/`."""

from functools import cache

import configs
from testexec.files import document
from testexec.files import quantities as q
from testexec.files.document import Model
from testexec.files.sources import Sources

FOLDER = configs.ROOT / "channels"


class PlanFile(Model):
    channels: dict[str, q.Hertz]


def plan_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


@cache
def channel_plan(name: str) -> dict[str, float]:
    """Each channel's frequency by its name, lowest first."""
    channels = document.load(str(FOLDER / f"{name}.yaml"), Sources()).parse(PlanFile).channels
    return dict(sorted(channels.items(), key=lambda item: item[1]))
