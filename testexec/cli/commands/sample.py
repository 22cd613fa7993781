"""sample: the 80 %/80 % rule over stored runs."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from testexec.cli import options as o
from testexec.cli.commands.paperwork import open_all

if TYPE_CHECKING:
    from testexec.store.stored import StoredRun
    from testexec.verdicts.result import Result

Paths = Annotated[list[Path], typer.Argument(metavar="PATH...", help="Runs, or folders of runs, of 3 units or more.")]


def sample(paths: Paths, as_json: o.Json = False) -> None:
    """Judge a type by the 80 %/80 % rule of CISPR 13, 6.2, from the stored runs of 3 units or more."""
    from rich.text import Text

    from testexec.cli import output
    from testexec.cli.voice import said, voice
    from testexec.reports import glossary
    from testexec.text import hertz
    from testexec.verdicts.measurement import Verdict
    from testexec.verdicts.sampling import USUAL_SIZE, factor, findings

    runs = open_all(paths)
    serials, results = _gathered(runs)
    found = [finding for by_serial in results.values() for finding in findings(by_serial)]
    verdict, simulated = Verdict.of(finding.verdict for finding in found), runs[0].simulated
    if len(serials) < USUAL_SIZE:
        output.warn(f"The rule asks for {USUAL_SIZE} units or more, and allows fewer only where those cannot be had.")
    if as_json:
        head = {"format": 1, "verdict": verdict, "simulated": simulated, "type": runs[0].header["dut"]["type"]}
        output.print_json(
            {**head, "serials": serials, "k": factor(len(serials)), "findings": [each.as_json() for each in found]}
        )
    else:
        rows = (
            (
                each.procedure,
                f"{glossary.quantity(each.quantity, voice.language)} {glossary.word(each.column, voice.language)}".strip(),
                each.doubt or (hertz(each.frequency_hz) if each.frequency_hz else "each unit's worst"),
                *("" if value is None else f"{value:.2f}" for value in (each.bound, each.limit)),
                each.unit,
                output.verdict_text(each.verdict),
            )
            for each in found
        )
        output.show(
            f"{runs[0].header['dut']['type']} no. {', '.join(serials)}: n = {len(serials)}, k = {factor(len(serials)):.2f}",
            output.table(("Procedure", "Quantity", "At", "Mean + k·S", "Limit", "Unit", "Verdict"), rows),
            Text.assemble(said("Verdict:"), " ", output.verdict_text(verdict), " (SIMULATED)" if simulated else ""),
        )
    raise typer.Exit(verdict.exit_status)


def _gathered(runs: "list[StoredRun]") -> "tuple[list[str], dict[str, dict[str, Result]]]":
    """The serial numbers, and the results by procedure and serial number. A unit may have several runs."""
    from testexec.files.errors import Place, Refused
    from testexec.verdicts.sampling import EMISSION_TESTS, K

    def product(run: "StoredRun") -> str:
        words = (run.header["dut"].get(key) for key in ("type", "maker", "model"))
        return " ".join(filter(None, words)) + (" (simulated)" if run.simulated else "")

    serials = sorted({run.header["dut"]["serial"] for run in runs})
    results: dict[str, dict[str, Result]] = {}
    for run in runs:
        serial, place = run.header["dut"]["serial"], Place(str(run.path))
        if run.partial:
            raise Refused("this run is partial, so it cannot stand for its unit. Leave it out.", place)
        if product(run) != product(runs[0]):
            raise Refused(
                f"this is a {product(run)}, but the first run is of a {product(runs[0])}. Leave one out.", place
            )
        for result in run.results:
            if result.procedure not in EMISSION_TESTS:
                raise Refused(
                    f"the rule is for the emission tests of CISPR 13 alone, not for {result.procedure}. Leave this run out.",
                    place,
                )
            if results.setdefault(result.procedure, {}).setdefault(serial, result) is not result:
                raise Refused(f"no. {serial} has two results of {result.procedure}. Give one of them only.", place)
    if len(serials) < min(K):
        raise Refused(f"the rule needs {min(K)} units or more, and these runs are of {len(serials)}. Give more runs.")
    for procedure, by_serial in results.items():
        if lacking := [serial for serial in serials if serial not in by_serial]:
            raise Refused(f"no. {', '.join(lacking)} has no result of {procedure}. Run it, or leave the others' out.")
    return serials, {procedure: dict(sorted(by_serial.items())) for procedure, by_serial in results.items()}


def register(app: typer.Typer) -> None:
    app.command()(sample)
