"""Strains servers that it starts on loopback, and prints what it measures.

Usage: strain.py [PART...], from the repository's root, after `make strain` has built the programs.
It exits with 1 if a figure misses its bound.
"""

import json
import os
import re
import resource
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPResponse
from pathlib import Path

MIB = 1 << 20
MEMORY_CAP = 4096 * MIB  # of address space: the default --max-memory, and room for the threads
REFUSAL_SECONDS = 2.0
PROBE_SECONDS = 0.25
PATIENCE_SECONDS = 120
CHUNKED = b"POST /join HTTP/1.1\r\nHost: strain\r\nTransfer-Encoding: chunked\r\n\r\n"
ROUTES = {
    "render": "/conic/render",
    "biarc": "/biarc",
    "join": "/join",
    "patch": "/quadric/patch",
    "rotation": "/quaternion/interp",
}

misses: list[str] = []


def report(what: str, figure: str, good: bool) -> None:
    print(f"  {what:<48} {figure}{'' if good else '   MISSED'}", flush=True)
    if not good:
        misses.append(what)


def get(path: str) -> bytes:
    return f"GET {path} HTTP/1.1\r\nHost: strain\r\n\r\n".encode()


def post(path: str, body: str) -> bytes:
    head = f"POST {path} HTTP/1.1\r\nHost: strain\r\nContent-Length: {len(body)}\r\n\r\n"
    return (head + body).encode()


def example(name: str, query: str = "", **changes: object) -> bytes:
    body = json.loads(Path(f"api/examples/{name}.json").read_text()) | changes
    return post(ROUTES[name.split("-")[0]] + query, json.dumps(body, separators=(",", ":")))


def examples() -> list[str]:
    return sorted(path.stem for path in Path("api/examples").glob("*.json"))


def circle(points: int) -> bytes:
    return example("render-uniform", spacing=None, steps=points - 1)


@dataclass
class Answer:
    status: int
    body: bytes
    seconds: float


@dataclass
class Server:
    pid: int
    port: int

    def send(self, request: bytes) -> socket.socket:
        wire = socket.create_connection(("127.0.0.1", self.port), PATIENCE_SECONDS)
        with suppress(ConnectionError):  # an early refusal, which is still there to be read
            wire.sendall(request)
        return wire

    def ask(self, request: bytes) -> Answer:
        start = time.monotonic()
        with self.send(request) as wire:
            response = HTTPResponse(wire)
            response.begin()
            return Answer(response.status, response.read(), time.monotonic() - start)

    def metric(self, name: str) -> float:
        """The sum over all labels."""
        page = self.ask(get("/metrics")).body.decode()
        return sum(map(float, re.findall(rf"^conica_{name}(?:{{.*}})? (\S+)$", page, re.M)))

    def await_metric(self, name: str, value: float) -> None:
        end = time.monotonic() + PATIENCE_SECONDS
        while self.metric(name) != value:
            if time.monotonic() > end:
                raise TimeoutError(f"{name} never came to {value}")
            time.sleep(0.01)

    def mebibytes(self, field: str) -> float:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(status.split(f"{field}:")[1].split()[0]) / 1024

    def processor_seconds(self) -> float:
        fields = Path(f"/proc/{self.pid}/stat").read_text().split()
        return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")

    def open_files(self) -> int:
        return len(os.listdir(f"/proc/{self.pid}/fd"))


@contextmanager
def serving(*flags: str, sanitized: bool = False) -> Iterator[Server]:
    """A server, which must stop with 0 and no complaint. Its figures do not depend on the cores."""
    program = "build/thread/conica" if sanitized else "build/conica"
    command = [program, "serve", "--port=0", "--threads=2", "--workers=2", *flags]
    with (
        tempfile.TemporaryFile("w+") as log,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, env={}) as process,
    ):
        try:
            assert process.stdout
            port = int(process.stdout.readline().split(b":")[-1])
            if not sanitized:  # ThreadSanitizer reserves terabytes
                resource.prlimit(process.pid, resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
            yield Server(process.pid, port)
            process.terminate()
            process.wait(PATIENCE_SECONDS)
        finally:
            process.kill()
        log.seek(0)
        complaints = "".join(line for line in log if not line.startswith('{"time"'))
    print(complaints[:8000], end="")
    clean = process.returncode == 0 and not complaints
    if sanitized or not clean:
        races = complaints.count("WARNING: ThreadSanitizer")
        report("exit", f"status {process.returncode}, {races} reports", clean)


def time_refusal(what: str, server: Server, request: bytes, status: int) -> None:
    before = server.processor_seconds()
    answer = server.ask(request)
    spent = server.processor_seconds() - before
    report(
        what,
        f"{answer.status} in {answer.seconds:.3f} s ({spent:.2f} s of processor), "
        f"peak {server.mebibytes('VmHWM'):.0f} MiB",
        answer.status == status and answer.seconds <= REFUSAL_SECONDS,
    )


def excesses() -> Iterator[tuple[str, bytes, int]]:
    chunk = b"%x\r\n%b\r\n" % (MIB, b" " * MIB)
    yield "body of 17 MiB", post("/join", " " * 17 * MIB), 413
    yield "the same in chunks", CHUNKED + chunk * 17 + b"0\r\n\r\n", 413
    yield "nesting, 16 MiB deep", post("/join", "[" * 16 * MIB), 400
    yield "request line of 64 KiB", get("/" + "a" * (64 << 10)), 414
    yield "2,000,001 points", circle(2_000_001), 422
    yield "rotation, 1e9 samples", example("rotation-slerp", samples=1e9), 422
    yield "rotation, rate 1e9", example("rotation-spline", rate=1e9), 422
    yield "rotation, tolerance 1e-11", example("rotation-squad", tolerance_deg=1e-11), 422
    yield "patch, tolerance 1e-7", example("patch-patch", tolerance=1e-7), 422
    yield "strip, tolerance 1e-7", example("join-strip", tolerance=1e-7), 422
    sphere = {"surface": {"type": "sphere"}, "tolerance": 1.9e-6}
    yield "sphere, 540 vertices too many", post("/quadric/patch", json.dumps(sphere)), 422
    for reach, tolerance in [(700, 2e-6), (7000, 6e-4)]:
        net = [[[1.5 * x, 1.5 * y, (x == 1) + (y == 1)] for y in range(3)] for x in range(3)]
        net[0][1][0] = reach
        request = example("join-strip", net=net, rows=None, tolerance=tolerance)
        yield f"strip, with a spike of {reach:,}", request, 422
    curve = {"type": "bezier", "points": [[i, 7 * i % 5] for i in range(12)]}
    yield "1,900,000 equal lengths, degree 11", example("render-length", shape=curve, steps=19e5), 422
    ellipses = [{"type": "ellipse", "radii": [5, 3]}] * 1000
    for name, route in [("render", "render-fewest"), ("fit", "biarc-fit")]:
        request = example(route, shape=ellipses, tolerance=1e-9, decimals=None)
        yield f"{name}, 1,000 ellipses to 1e-9", request, 422


def limits() -> None:
    """Refusals, each by a new server."""
    for what, request, status in excesses():
        with serving() as server:
            time_refusal(what, server, request, status)
    with serving("--max-connections=500") as server, ExitStack() as held:
        for _ in range(500):
            # An answer shows that it has its place, before the next one can take that.
            held.enter_context(server.send(get("/healthz"))).recv(1)
        time_refusal("connection 501 of 500", server, circle(10), 503)
    with serving(f"--max-memory={64 * MIB}") as server, ExitStack() as held:
        large = post("/join", " " * 16 * MIB)
        for _ in range(4):
            held.enter_context(server.send(large[:-1]))
        server.await_metric("request_memory_bytes", 64 * MIB)
        time_refusal("memory full, at 64 MiB", server, large, 503)


def large() -> None:
    """The largest answers and bodies, at once."""
    with serving() as server, ThreadPoolExecutor(2) as clients:
        answers = list(clients.map(server.ask, [circle(2_000_000)] * 2))
        report(
            "two answers of 2,000,000 points",
            f"{len(answers[0].body) / 1e6:.0f} MB each in {max(a.seconds for a in answers):.2f} s, "
            f"peak {server.mebibytes('VmHWM'):.0f} MiB",
            answers[0].status == 200 and answers[0].body == answers[1].body,
        )
    with serving("--workers=4") as server, ThreadPoolExecutor(4) as clients:
        costliest = post("/join", "[" + "{}," * (16 * MIB // 3 - 2) + "{}]")
        statuses = sorted(a.status for a in clients.map(server.ask, [costliest] * 4))
        report(
            "four bodies of 16 MiB of empty objects",
            f"{statuses}, peak {server.mebibytes('VmHWM'):.0f} MiB",
            statuses[:2] == [422, 422] and set(statuses) <= {422, 503},
        )


def busy() -> None:
    """With every worker busy, and the queue full."""
    with serving() as server, ExitStack() as held:
        # Each takes seconds, so no place comes free while the refusal is timed.
        request = post("/quadric/patch", '{"surface": {"type": "sphere"}, "tolerance": 4e-6}')
        for _ in range(80):
            held.enter_context(server.send(request))
        # The next request goes to either thread, and could overtake those that are yet unread.
        server.await_metric("long_requests", 2 + 64)
        time_refusal("one more long request", server, request, 503)
        for what, probe in [("/healthz", get("/healthz")), ("a small request", circle(10))]:
            answers = [server.ask(probe) for _ in range(200)]
            times = sorted(answer.seconds for answer in answers)
            report(
                f"{what}, 200 times",
                f"median {times[100] * 1e3:.1f} ms, longest {times[-1] * 1e3:.1f} ms",
                times[-1] <= PROBE_SECONDS and all(answer.status == 200 for answer in answers),
            )
        waiting = server.metric("long_requests")
        report("long requests still there", f"{waiting:.0f}", waiting > 2)


def metrics() -> None:
    """promtool check metrics."""
    with serving() as server:
        for name in examples():
            server.ask(example(name))
        page = server.ask(get("/metrics")).body
    command = [os.environ.get("PROMTOOL", "promtool"), "check", "metrics"]
    status = subprocess.run(command, input=page, check=False).returncode
    report(f"{len(page.splitlines())} lines", f"status {status}", status == 0)


def mixture() -> list[bytes]:
    """Every example once, among cheap requests, bad ones, and some for the workers."""
    cheap = [
        circle(10),
        example("render-uniform", "?format=svg"),
        example("rotation-slerp", "?format=csv"),
        example("join-evaluate"),
        example("biarc-interpolate", tolerance=-1),
        example("patch-patch", corner=1),
        example("render-uniform", "?format=stl"),
        post("/join", '{"method": "blend",}'),
        get("/healthz"),
        get("/nowhere"),
        get("/biarc"),
    ]
    rare = [
        circle(10_001),
        circle(3_000_000),
        post("/join", " " * 40_000),
        get("/metrics"),
        b"GET /readyz HTTP/1.0\r\n\r\n",
        b"POST /join HTTP/1.1\r\nHost: strain\r\nContent-Length: 99999999\r\n\r\n",
        CHUNKED + b"1\r\n{\r\nzz\r\n",
    ]
    return [r for one in [*map(example, examples()), *rare] for r in [one, *cheap]]


def load(server: Server, requests: list[bytes], total: int, rounds: int) -> int:
    """Loads it until it has answered so many, or for so many rounds of 3 s. Each ends with clients
    that hang up. Returns the count once all is still."""
    with tempfile.NamedTemporaryFile() as file:
        file.write(b"".join(request + b"\0" for request in requests))
        file.flush()
        url = f"http://127.0.0.1:{server.port}"
        command = ["wrk", "-t1", "-c32", "-d3s", "-s", "tests/strain/mix.lua", url, "--", file.name]
        for _ in range(rounds):
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True, timeout=PATIENCE_SECONDS)
            if server.metric("requests_total") >= total:
                break
    server.await_metric("connections", 1)
    server.await_metric("request_memory_bytes", 0)
    return int(server.metric("requests_total"))


def races() -> None:
    """ThreadSanitizer, under load on all routes."""
    flags = ["--access-log", "--threads=4", "--queue=2", "--max-connections=30"]
    with serving(*flags, sanitized=True) as server:
        count = load(server, mixture(), 30_000, 10)
        report("requests", f"{count:,}", count > 2 * len(mixture()))
    with serving(f"--max-memory={8 * MIB}", "--workers=4", sanitized=True) as server:
        count = load(server, [circle(30_000), circle(10)], 1000, 2)
        report("requests that vie for 8 MiB", f"{count:,}", count > 32)


def endurance() -> None:
    """A million mixed requests."""
    with serving() as server:
        marks = []
        for total in [100_000, 500_000, 1_000_000]:
            count = load(server, mixture(), total, 200)
            time.sleep(0.5)  # for the last probe's socket to be closed
            memory, files = server.mebibytes("VmRSS"), server.open_files()
            marks.append((memory, files))
            # The allocator keeps up to 4 MiB a thread.
            flat = memory <= marks[0][0] + 16 and files == marks[0][1]
            report(f"after {count:,}", f"{memory:.1f} MiB, {files} files", flat and count >= total)


def main() -> int:
    all_parts: list[Callable[[], None]] = [limits, large, busy, metrics, races, endurance]
    parts = {part.__name__: part for part in all_parts}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(f"The parts are {', '.join(parts)}.")
    for name in sys.argv[1:] or parts:
        print(f"{name}: {parts[name].__doc__} (load average {os.getloadavg()[0]:.1f})", flush=True)
        parts[name]()
    print(f"Missed: {'; '.join(misses)}" if misses else "All within bounds.")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
