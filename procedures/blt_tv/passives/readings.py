"""How the traces of BLT TV-31 and TV-32 meet the limits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from procedures.blt_tv.passives.unit import SWEPT_UNITS
from testexec.api import EDGE_HZ, Array, LimitLine, Measurement, Span, worst


@dataclass(frozen=True)
class Reading:
    """One quantity against frequency, between two ports or at one, with the limit that it must meet."""

    limit: LimitLine
    mode: str | None
    where: dict[str, str]
    bands: Sequence[Span]
    hz: Array
    values: Array

    @property
    def in_band(self) -> Array:
        return np.any([(self.hz >= low - EDGE_HZ) & (self.hz <= high + EDGE_HZ) for low, high in self.bands], axis=0)

    def judged(self) -> Iterator[tuple[Span, Measurement]]:
        """The worst point in each range of the table. A point on an edge goes to the range with the stricter limit."""
        where, inside = {**self.where, **({"mode": self.mode} if self.mode else {})}, self.in_band
        low, high = self.limit.bounds(self.hz)
        whole = (self.bands[0][0], self.bands[-1][1])
        masks: dict[Span, Array] = {} if self.limit else {whole: inside}
        for row in self.limit.rows:
            least, most = row.bounds(self.hz)
            rules = inside & (((least == low) & np.isfinite(low)) | ((most == high) & np.isfinite(high)))
            span = (row.start_hz or whole[0], row.stop_hz or whole[1])
            masks[span] = masks.get(span, False) | rules
        for span, mask in masks.items():
            if mask.any():
                yield span, self.limit.worst(self.values[mask], self.hz[mask], **where)


def worst_by_range(readings: Iterable[Reading]) -> dict[tuple[str, str | None, Span], Measurement]:
    """For each quantity, mode and range of the table, the worst of all the ports."""
    cells: dict[tuple[str, str | None, Span], list[Measurement]] = {}
    for reading in readings:
        for span, measurement in reading.judged():
            cells.setdefault((reading.limit.quantity, reading.mode, span), []).append(measurement)
    order = sorted(cells, key=lambda key: (list(SWEPT_UNITS).index(key[0]), key[1] == "one-way", key[2]))
    return {key: worst(cells[key]) for key in order}
