"""An oscilloscope."""

from typing import Protocol


class Oscilloscope(Protocol):
    def peak_to_peak_v(self, channel: int, window_s: float) -> float:
        """Show {window_s} s of channel {channel}, AC coupled and filling the screen. Read its peak-to-peak value in V."""
