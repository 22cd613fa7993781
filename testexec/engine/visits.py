"""Sends a person to the bench for what a set-up needs of them, in as few visits as will do."""

from collections.abc import Callable, Collection, Sequence

from testexec.engine import dc_lines
from testexec.engine.bench_state import UNKNOWN, BenchState
from testexec.engine.operator import SET_POWERED, Operator, Question, Visit
from testexec.engine.stops import Back, OffHours
from testexec.method.setup import Setup
from testexec.planning.job import Job
from testexec.station.wiring import Link
from testexec.text import Text, Words

POLARIZATIONS = {"vertical": "垂直", "horizontal": "水平"}
BOARD_IS_LIVE = Text(
    "The units on the distribution board are UNDER POWER. Touch neither them nor their supply.",
    "分電タップの供試機は通電中です。供試機にも電源にも触れないでください。",
)


def _listed(units: Collection[str]) -> Text:
    return Text(", ".join(units), "、".join(units))


def _out_of_slots(units: Collection[str]) -> Text:
    listed = _listed(units)
    return Text(f"Disconnect {listed.en} from the slots.", f"{listed.ja} をスロットから外してください。")


def _off_the_board(units: Collection[str]) -> Text:
    listed = _listed(units)
    return Text(
        f"Take {listed.en} off the distribution board, and the board off the supply.",
        f"{listed.ja} を分電タップから外し、タップを電源から外してください。",
    )


class Visits:
    def __init__(self, operator: Operator, state: BenchState) -> None:
        self._operator, self._state = operator, state

    def set_powered(self, job: Job, setup: Setup) -> None:
        """Ask for the settings that can be made only while the unit is on."""
        for each in setup.settings:
            if each.needs_power and not self._state.has(job, each):
                details = {"setting": each.name, "value": each.value}
                self._operator.ask(Question(each.request or f"{each.name}: {each.value}", "done", SET_POWERED, details))
                self._state.note(job, each.name, each.value)
                if each.lost_without_power:
                    self._state.lost_without_power.add(each.name)

    def lays_unit(self, job: Job, setup: Setup) -> bool:
        """Whether a person must turn the unit to another face."""
        if setup.face is None or "positioner" in job.station.file.instruments:
            return False
        return bool(self._mounting(job)) or not self._state.has(job, setup.face)

    def arrange(self, job: Job, setup: Setup, make_safe: Callable[[], None]) -> bool:
        """Ask for one visit that does all that the set-up needs of a person. Returns whether there was one."""
        visit = self._visit(job, setup)
        if visit is None:
            return False
        make_safe()
        try:
            self._operator.visit(visit)
        except Back:
            self._state.doubt(job, visit)
            raise
        except OffHours:
            raise
        except BaseException:
            if self._operator.present:
                self._state.note_broken_visit(job)
            raise
        self._state.note_visit(job, visit)
        return True

    def put_on_board(self, stays: Sequence[tuple[Job, Setup]], make_safe: Callable[[], None]) -> None:
        """The units have been set up one by one. Now they leave the bench, for the supply that they will share."""
        units, supply = [str(job.unit) for job, _ in stays], stays[0][1].supply
        assert supply
        links = dict.fromkeys(dc_lines.as_seen(link, job.unit) for job, setup in stays for link in setup.wiring)
        lines = [
            Text(
                f"Put {_listed(units).en} beside the bench, on a distribution board that the {supply.role} feeds, and "
                "nothing else. Leave their switches and knobs as they are. For each unit, with parts of its own:",
                f"{_listed(units).ja} を測定台の外に置き、{supply.role} から給電する分電タップにそれだけを接続してください。"
                "スイッチと調整器はそのままにします。各供試機に別々の部品を使って、",
            ),
            *(Text(f"Connect {link}.", f"{link} を接続してください。") for link in links),
        ]
        boarding = tuple((job.unit, setup.wiring) for job, setup in stays)
        make_safe()
        self._state.connected = UNKNOWN
        self._operator.visit(Visit(tuple(lines), stays[0][0].unit, cables=(), connect=tuple(links), boarding=boarding))
        self._state.connected = self._state.plugged_for = ""
        self._state.plugged, self._state.on_board = (), units

    def _visit(self, job: Job, setup: Setup) -> Visit | None:
        instruments = job.station.file.instruments
        lines = self._mounting(job)
        mounting = bool(lines)
        clearing = bool(self._state.on_board and not self._state.board_is_live and (mounting or setup.supply))
        if clearing:
            lines.insert(0, _off_the_board(self._state.on_board))
        stale = [each for each in setup.settings if not (each.guide or each.needs_power or self._state.has(job, each))]
        cables = self._cables(job, setup, mounting, coming=bool(stale))
        by_hand = {}
        # Cables come off before a switch is moved and go on after, so that a supply never meets an instrument.
        gone = tuple(link for link in self._state.plugged if cables is not None and link not in cables)
        came_off_with_the_last_unit = self._state.plugged_for not in ("", str(job.unit)) or (mounting and job.lent_slot)
        if came_off_with_the_last_unit:
            gone = tuple(link for link in gone if not link.touches_unit)
        for link in gone:
            seen = dc_lines.as_seen(link, job.unit)
            lines.append(Text(f"Disconnect {seen}.", f"{seen} を外してください。"))
        kept = () if mounting or self._state.plugged_for != str(job.unit) else self._state.plugged
        new = tuple(link for link in cables or () if link not in kept)
        lines += dc_lines.precautions(new, job.unit)  # ahead of the settings, which may name a cable or the power
        if setup.face and self.lays_unit(job, setup):
            lines.append(setup.face.request)
            by_hand["face"] = setup.face.value
        turns_itself = "mast" in instruments and instruments["mast"].polarizer
        if setup.polarization and not turns_itself and setup.polarization != self._state.polarization:
            japanese = POLARIZATIONS[setup.polarization]
            lines.append(
                Text(f"Turn the antenna to {setup.polarization}.", f"アンテナを{japanese}偏波にしてください。")
            )
            by_hand["polarization"] = setup.polarization
        lines += [each.request or f"{each.name}: {each.value}" for each in stale]
        if cables is not None:
            lines += self._connecting(job, cables, new)
        if not lines:
            return None
        if self._state.board_is_live:
            lines.insert(0, BOARD_IS_LIVE)
        return Visit(
            lines=tuple(lines),
            unit=job.unit,
            slot=job.station.slot,
            cables=cables,
            by_hand=by_hand,
            settings={each.name: each.value for each in stale},
            of_bench={each.name for each in stale if each.of_bench},
            connect=new,
            disconnect=gone,
            mounting=mounting,
            boarding=() if clearing else None,
        )

    def _mounting(self, job: Job) -> list[Words]:
        unit, slot, other = str(job.unit), job.station.slot, self._state.connected
        lines: list[Words] = []
        if other and (slot or other != unit):
            lines.append(
                Text(
                    "Disconnect the last unit and take it off the bench.",
                    "前の供試機のケーブルを外し、測定台から降ろしてください。",
                )
            )
        if job.lent_slot and self._state.loaded.get(slot) != unit:
            if before := self._state.in_lent_slots.get(slot):
                lines.append(_out_of_slots([before]))
            lines.append(Text(f"Put {unit} in slot {slot}.", f"{unit} をスロット {slot} に設置してください。"))
            links = tuple(Link.chain(*names) for names in job.station.file.slots[slot].cabled)
            return [*lines, *dc_lines.at_every_port(job.unit), *self._connecting(job, self._state.plugged, links)]
        if slot and self._state.loaded.get(slot) != unit:
            lines += dc_lines.at_every_port(job.unit)
            lines.append(
                Text(
                    f"Check that {unit} is cabled in slot {slot}, and that no unit is connected by hand.",
                    f"{unit} がスロット {slot} に接続され、手で接続した供試機がないことを確認してください。",
                )
            )
        elif not job.unit.KIND and other != unit:
            lines.append(Text("Take every unit off the bench.", "測定台から供試機をすべて取り外してください。"))
        elif not slot and other != unit:
            lines.append(
                Text(f"Put {unit} on the bench, and no other unit.", f"{unit} だけを測定台に設置してください。")
            )
        if self._state.in_lent_slots and not job.lent_slot:
            lines.insert(0, _out_of_slots(self._state.in_lent_slots.values()))
        return lines

    def _cables(self, job: Job, setup: Setup, mounting: bool, coming: bool) -> tuple[Link, ...] | None:
        """The cables that must be in place by hand, or None if those in place will do.

        A person who is `coming` anyway plugs in those for later steps.
        """
        station, fixed = job.station, job.station.cabled()
        wanted = [link for link in setup.wiring if link not in fixed]
        foreign = self._state.plugged and self._state.plugged_for != str(job.unit)
        ready = [link for link in setup.standby if link not in fixed and station.switched(link)]
        missing = any(link not in self._state.plugged for link in (wanted + ready if coming else wanted))
        stray = any(link not in wanted and not station.switched(link) for link in self._state.plugged)
        if not (mounting or missing or stray or foreign):
            return None
        return tuple(dict.fromkeys((*wanted, *ready)))

    def _connecting(self, job: Job, cables: tuple[Link, ...], links: tuple[Link, ...]) -> list[Words]:
        new = [dc_lines.as_seen(link, job.unit) for link in links]
        lines: list[Words] = [Text(f"Connect {link}.", f"{link} を接続してください。") for link in new]
        if job.station.slot and not job.lent_slot and set(self._state.plugged) - set(cables):
            lines.append(
                Text(
                    "Put back any cable of the slot that this leaves free.",
                    "空いた端子はスロットの配線に戻してください。",
                )
            )
        return lines
