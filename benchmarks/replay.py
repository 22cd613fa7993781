"""A dry run of BLT-TV-36, and a bare pyvisa script that sends the same messages to the same simulators.

python -m benchmarks.replay record FILE      keeps the run's messages, and what its operator and clock did
python -m benchmarks.replay bare FILE
"""

import json
import pickle
import socket
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from simulators.affinity import one_core


def record(path):
    from drivers.link import VisaLink
    from simulators.lab import Lab
    from testexec.engine.session import Options
    from testexec.planning.work import Where, for_run
    from testexec.station import twin
    from testexec.workflows.run import execute

    work = for_run(["BLT-TV-36"], Path("booster.yaml"), Where(sim=True))
    script, labs = [], []
    call, write, read = Lab.call, VisaLink.write_bytes, VisaLink._received

    def calling(lab, *arguments):
        labs.append(lab)
        if arguments[0] != "now":
            script.append([None, json.dumps(arguments), 0])
        return call(lab, *arguments)

    def writing(link, content):
        port = int(link._resource.resource_name.split("::")[2])
        script.append([next(role for role, server in labs[0].servers.items() if server.port == port), content, 0])
        write(link, content)

    def reading(link, *arguments):
        reply = read(link, *arguments)
        script[-1][2] += len(reply)
        return reply

    Lab.call, VisaLink.write_bytes, VisaLink._received = calling, writing, reading
    with TemporaryDirectory() as folder:
        execute(work, Path(folder), Options(report=False))
    Path(path).write_bytes(pickle.dumps((twin.describe(work.station, work.jobs[0].unit.truth()["seed"]), script)))


@one_core()  # as a dry run has it
def bare(path):
    import pyvisa

    from simulators.lab import Lab

    spec, script = pickle.loads(Path(path).read_bytes())
    lab, manager, links = Lab(spec), pyvisa.ResourceManager("@py"), {}
    for role, server in lab.servers.items():
        link = links[role] = manager.open_resource(f"TCPIP0::127.0.0.1::{server.port}::SOCKET")
        link.read_termination = lab.instruments[role].TERMINATOR.decode()
        link.visalib.sessions[link.session].interface.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for role, message, replied in script:
        if role is None:
            lab.call(*json.loads(message))
            continue
        links[role].write_raw(message)
        if b"TRAC:DATA?" in message:
            links[role].read_binary_values(length_before_block=1024)
        elif replied:
            links[role].read()


if __name__ == "__main__":
    {"record": record, "bare": bare}[sys.argv[1]](sys.argv[2])
