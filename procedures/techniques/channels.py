"""The channel plans of `configs/channels/`."""

from functools import cache

import configs
from testexec.api import Model, quantities as q, read_yaml

FOLDER = configs.ROOT / "channels"


class PlanFile(Model):
    channels: dict[str, q.Hertz]


def plan_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


@cache
def channel_plan(name: str) -> dict[str, float]:
    """Each channel's frequency by its name, lowest first."""
    channels = read_yaml(FOLDER / f"{name}.yaml").parse(PlanFile).channels
    return dict(sorted(channels.items(), key=lambda item: item[1]))
