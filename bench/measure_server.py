#!/usr/bin/env python3
"""Measure rulec-server on loopback: its CPU time for an item beside that of `rulec run`, or its memory over time.

    measure_server.py cpu [--runs N] [--server PATH] [--rulec PATH] [--workload FOLDER] [WORD...]
    measure_server.py memory [--minutes N] [--server PATH] [--rulec PATH] [--workload FOLDER]

The workload folder holds make_otlp.py and gateway.yaml. This script is the sender and the backend, and only the CPU
time of the server's own process counts. `cpu` warms each server up, and then has it and `rulec run` take turns. The
time of `rulec run` for an item is that of a long input less that of a short one. Words pick the rows whose names hold
one of them. `memory` sends more than a slow backend can take. Needs Linux, and redis-server for the cluster's row.
"""

import argparse
import gzip
import http.client
import os
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from compare_otlp import (
    BENCH,
    FIRST_BYTE_OF_TRACE_ID,
    IDLE_RULE,
    LONG_COPIES,
    PER_REQUEST,
    SHORT_COPIES,
    TRACE_RULE,
    build,
    cpu_seconds,
    frames,
    write_output,
    write_text,
)

ITEMS = 25_000
SENDERS = 4
COPIES_IN_A_TURN = 30
SLOW_SENDERS, SLOW_SECONDS, SLOW_PAUSE_SECONDS = 150, 2.0, 1.0
PATIENCE_SECONDS = 300

CONFIGURATION = """
receivers:
  otlp: {{protocols: {{grpc: {{endpoint: "127.0.0.1:0"}}, http: {{endpoint: "127.0.0.1:0"}}}}}}
exporters:
  {exporter}: {{endpoint: "http://127.0.0.1:{port}", {settings}}}
service:
  pipelines:
    logs: {{receivers: [otlp], processors: [{processors}], exporters: [{exporter}]}}
    traces: {{receivers: [otlp], processors: [{processors}], exporters: [{exporter}]}}
"""


@dataclass
class Row:
    name: str
    signal: str
    json: bool = False
    gzip: bool = False
    grpc: bool = False
    judge: bool = False
    cluster: bool = False


ROWS = [
    Row("logs, HTTP, protobuf", "logs"),
    Row("traces, HTTP, protobuf", "traces"),
    Row("logs, HTTP, JSON", "logs", json=True),
    Row("traces, HTTP, JSON", "traces", json=True),
    Row("traces, gRPC in", "traces", grpc=True),
    Row("traces, gzip in and out", "traces", gzip=True),
    Row("traces, judged", "traces", judge=True),
    Row("traces, judged on a cluster", "traces", judge=True, cluster=True),
]


class Backend(ThreadingHTTPServer):
    """Takes every request, after a delay, and keeps the last."""

    request_queue_size = 1024
    delay = 0.0
    last = b""


class Taker(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    server: Backend

    def do_POST(self) -> None:
        self.server.last = self.rfile.read(int(self.headers["Content-Length"]))
        time.sleep(self.server.delay)
        self.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n")


@dataclass
class Server:
    pid: int
    http: int
    grpc: int

    def metric(self, name: str) -> float:
        connection = http.client.HTTPConnection("127.0.0.1", self.http, timeout=PATIENCE_SECONDS)
        connection.request("GET", "/metrics")
        lines = connection.getresponse().read().decode().splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(name))


def cpu_of(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def wait_until(condition: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"gave up waiting for {what}")
        time.sleep(0.2)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def running(command: list[object], log: Path, ready: str) -> Iterator[int]:
    with log.open("w") as file:
        process = subprocess.Popen([str(part) for part in command], stdout=file, stderr=file)
    try:
        wait_until(lambda: ready in log.read_text() or process.poll() is not None, f"{command[0]} to start")
        if process.poll() is not None:
            sys.exit(log.read_text())
        yield process.pid
    finally:
        process.kill()
        process.wait()


@contextmanager
def serving(args: argparse.Namespace, path: Path, text: str, *options: object) -> Iterator[Server]:
    log = path.with_suffix(".log")
    ready = "joined the cluster" if "--cluster" in options else "ready\n"
    with running([args.server, write_text(path, text), *options], log, ready) as pid:
        ports = dict(re.findall(r"(HTTP|gRPC) listens on \S+:(\d+)", log.read_text()))
        yield Server(pid, int(ports["HTTP"]), int(ports["gRPC"]))


def gateway_file(args: argparse.Namespace, backend: Backend, settings: str) -> str:
    rest = CONFIGURATION.format(
        exporter="otlphttp", port=backend.server_port, settings=settings, processors="filter/noise, transform/clean"
    )
    return (args.workload / "gateway.yaml").read_text() + rest


def post(connection: http.client.HTTPConnection, row: Row, body: bytes) -> int:
    headers = {"Content-Type": "application/json" if row.json else "application/x-protobuf"}
    connection.request("POST", f"/v1/{row.signal}", body, headers | ({"Content-Encoding": "gzip"} if row.gzip else {}))
    response = connection.getresponse()
    response.read()
    return response.status


def send(port: int, row: Row, bodies: list[bytes]) -> None:
    def send_share(share: list[bytes]) -> bool:
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE_SECONDS)
        return all(post(connection, row, body) == 200 for body in share)

    with ThreadPoolExecutor(SENDERS) as pool:
        if not all(pool.map(send_share, (bodies[start::SENDERS] for start in range(SENDERS)))):
            sys.exit(f"{row.name}: a request was refused")


def make_input(args: argparse.Namespace, row: Row, folder: Path) -> tuple[Path, list[bytes]]:
    """A file of the workload, and its requests."""
    text = write_output(folder / "input.jsonl", sys.executable, args.workload / "make_otlp.py", row.signal, ITEMS)
    if row.json:
        return text, text.read_bytes().splitlines()
    idle = write_text(folder / "idle.ottl", IDLE_RULE)
    file = write_output(folder / "input.pb", args.rulec, "run", idle, text, "--output", "protobuf")
    return file, list(frames(file))


def bodies_of_turn(row: Row, requests: list[bytes], turn: int) -> list[bytes]:
    """A judge would know a span that came before, so each copy gets trace ids of its own."""
    if not row.judge:
        return [gzip.compress(each, 1) if row.gzip else each for each in requests] * COPIES_IN_A_TURN
    numbers = range(turn * COPIES_IN_A_TURN, (turn + 1) * COPIES_IN_A_TURN)
    return [FIRST_BYTE_OF_TRACE_ID.sub(lambda _: bytes([number]), each) for number in numbers for each in requests]


def require_same_output(args: argparse.Namespace, row: Row, port: int, body: bytes, backend: Backend) -> None:
    """The server must pass on the very bytes that `rulec run` prints."""
    send(port, row, [gzip.compress(body) if row.gzip else body])
    printed = subprocess.check_output([args.rulec, "run", args.workload / "gateway.yaml"], input=body)
    if (gzip.decompress(backend.last) if row.gzip else backend.last) != (printed.rstrip() if row.json else printed):
        sys.exit(f"{row.name}: the server and rulec run give different requests")


def measure_cpu(args: argparse.Namespace, row: Row, backend: Backend, folder: Path) -> str:
    file, requests = make_input(args, row, folder)
    settings = f"compression: {'gzip' if row.gzip else 'none'}, encoding: {'json' if row.json else 'proto'}"
    options: list[object] = []
    with ExitStack() as stack:
        redis = None
        if row.judge:
            rule = write_text(folder / "rule.betrace", TRACE_RULE)
            options += ["--judge", rule, "--trace-wait", "1s", "--trace-keep", "1s"]
        if row.cluster:
            redis_port = free_port()
            command = ["redis-server", "--bind", "127.0.0.1", "--port", redis_port, "--dir", folder, "--save", ""]
            redis = stack.enter_context(running([*command, "--appendonly", "yes"], folder / "redis.log", "Ready to"))
            options += ["--cluster", f"redis://127.0.0.1:{redis_port}", "--cluster-port", free_port()]
        text = gateway_file(args, backend, settings)
        entrance = server = stack.enter_context(serving(args, folder / "gateway.yaml", text, *options))
        if row.grpc:
            # Python has no gRPC, so a second server, which is not measured, turns HTTP into that.
            text = CONFIGURATION.format(exporter="otlp", port=server.grpc, settings="compression: none", processors="")
            entrance = stack.enter_context(serving(args, folder / "relay.yaml", text))
        require_same_output(args, row, entrance.http, requests[0], backend)

        def serve_turn(turn: int) -> list[float]:
            bodies = bodies_of_turn(row, requests, turn)
            pids = [server.pid] if redis is None else [server.pid, redis]
            before = [cpu_of(pid) for pid in pids]
            send(entrance.http, row, bodies)
            wait_until(lambda: server.metric("rulec_judge_waiting_bytes") == 0, "the judge")
            return [(cpu_of(pid) - start) / (COPIES_IN_A_TURN * ITEMS) for pid, start in zip(pids, before)]

        def run_turn() -> float:
            run = [args.rulec, "run", args.workload / "gateway.yaml"]
            short, long = (cpu_seconds(run + [file] * copies) for copies in (SHORT_COPIES, LONG_COPIES))
            return (long - short) / ((LONG_COPIES - SHORT_COPIES) * ITEMS)

        for warming in range(2):
            serve_turn(warming)
        turns = [[run_turn(), *serve_turn(2 + turn)] for turn in range(args.runs)]

    run, own, *others = map(statistics.median, zip(*turns))
    of_redis = "".join(f", and {each * 1e9:.0f} ns in Redis" for each in others)
    return f"| {row.name} | {own * 1e9:.0f} ns{of_redis} | {run * 1e9:.0f} ns | {own / run:.2f} |"


def measure_memory(args: argparse.Namespace, backend: Backend, folder: Path) -> None:
    row = ROWS[0]
    _, requests = make_input(args, row, folder)
    backend.delay = SLOW_SECONDS
    answers: list[Counter[int]] = [Counter() for _ in range(SLOW_SENDERS)]
    with serving(args, folder / "gateway.yaml", gateway_file(args, backend, "compression: none")) as server:
        start = time.monotonic()

        def keep_sending(sender: int) -> None:
            connection = http.client.HTTPConnection("127.0.0.1", server.http, timeout=PATIENCE_SECONDS)
            while time.monotonic() < start + 60 * args.minutes:
                status = post(connection, row, requests[sender % len(requests)])
                answers[sender][status] += 1
                time.sleep(0 if status == 200 else SLOW_PAUSE_SECONDS)

        print("| Minute | Resident memory | Items taken | Requests refused |\n| ---: | ---: | ---: | ---: |")
        with ThreadPoolExecutor(SLOW_SENDERS) as pool:
            senders = pool.map(keep_sending, range(SLOW_SENDERS))
            for minute in range(1, args.minutes + 1):
                time.sleep(max(0, start + 60 * minute - time.monotonic()))
                taken, refused = (sum(each[status] for each in answers) for status in (200, 503))
                mebibytes = server.metric("process_resident_memory_bytes") / 2**20
                print(f"| {minute} | {mebibytes:.0f} MiB | {taken * PER_REQUEST:,} | {refused:,} |", flush=True)
            list(senders)


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the CPU time or the memory of rulec-server.")
    parser.add_argument("measure", choices=["cpu", "memory"])
    parser.add_argument("words", nargs="*", metavar="WORD", help="run only the rows whose names hold one of these")
    parser.add_argument("--runs", type=int, default=5, choices=range(1, 7), help="turns of each program")
    parser.add_argument("--minutes", type=int, default=10, help="how long to watch the memory")
    parser.add_argument("--server", type=Path, help="a published rulec-server, in place of publishing one")
    parser.add_argument("--rulec", type=Path, help="a published rulec, in place of publishing one")
    parser.add_argument("--workload", type=Path, default=BENCH.parent.parent / "shared" / "bench", help="the workload")
    args = parser.parse_intermixed_args()

    with tempfile.TemporaryDirectory() as name, Backend(("127.0.0.1", 0), Taker) as backend:
        folder = Path(name)
        args.rulec = (args.rulec or build("publish", "tools/Rulec.Cli", folder / "cli") / "rulec").resolve()
        server = args.server or build("publish", "tools/Rulec.Server", folder / "server") / "rulec-server"
        args.server = server.resolve()
        threading.Thread(target=backend.serve_forever, daemon=True).start()
        if args.measure == "memory":
            measure_memory(args, backend, folder)
            return
        print("| One item of gateway.yaml | server CPU | rulec run CPU | server / run |\n| --- | ---: | ---: | ---: |")
        for row in ROWS:
            if any(word in row.name for word in args.words or [""]):
                print(measure_cpu(args, row, backend, folder), flush=True)


if __name__ == "__main__":
    main()
