"""An ETS-Lindgren linear positioner."""

from simulators.instruments.axis import Axis


class ClampSlide(Axis):
    """`truth` may hold `homed: false`."""

    NAME = "ets-clamp-slide"
    SPEED = 0.2

    def handle(self, message: str) -> bytes | None:
        header, _, argument = message.strip().partition(" ")
        homed = self.truth.get("homed", True)
        if header == "AXIS1:ST":
            self.halt()
        elif header == "AXIS1:SK" and homed and self.low <= float(argument) / 100 <= self.high:
            self.seek(float(argument) / 100)
        reply = {
            "*IDN?": "ETS-Lindgren Inc.,Precision Positioner,Comm,PCA120518 FW 4.14",
            "AXIS1:HOME?": str(int(homed)),
            "AXIS1:CP?": f"{self.position() * 100:.1f}",
            "AXIS1:DIR?": "0" if not self.active() else "+1" if self._target > self._origin else "-1",
        }.get(header)
        return None if reply is None else reply.encode("ascii")
