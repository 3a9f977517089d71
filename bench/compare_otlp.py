#!/usr/bin/env python3
"""Compare the CPU time that `rulec run` takes for one more OTLP item with that of a floor, whole process.

    compare_otlp.py [--items N] [--runs N] [--rulec PATH] [--floors PATH] [--workload FOLDER] [WORD...]

The workload folder holds make_otlp.py and gateway.yaml. Words pick the rows whose names hold one of them.
For protobuf the floor is one hand-written pass that drops, cuts and copies, and validates nothing. For JSON it is a
bare Utf8JsonReader and a copy. Each program runs on a short input and a long one, in turns; the time for one more item
is the difference of the medians of user plus system time, over the difference in items. Needs Linux.
"""

import argparse
import json
import os
import re
import statistics
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
PER_REQUEST = 500

# The short run is long enough for the JIT to be done with the code that matters.
SHORT_COPIES, LONG_COPIES = 30, 90
TRACE_RULE = "trace.has(payment.charge).where(http.response.status_code == 200) and not trace.has(fraud.check)"
TRACE_MEBIBYTES = 8000
FIRST_BYTE_OF_TRACE_ID = re.compile(rb"(?<=\x0a\x10).(?=.{15}\x12\x08)", re.DOTALL)
IDLE_RULE = 'delete_key(resource.attributes, "absent")'
ITEM_TESTS = {"logs": 'log.attributes["auth.token"] == nil', "traces": 'span.attributes["auth.token"] == nil'}

# The fields that hold messages, by their numbers, as far as the workload has them.
Schema = dict[int, "Schema"]
ATTRIBUTE: Schema = {2: {}}
ITEMS: dict[str, Schema] = {"logs": {5: {}, 6: ATTRIBUTE}, "traces": {9: ATTRIBUTE}}


@dataclass
class Row:
    name: str
    rules: Path
    floor: str
    short: list[Path]
    long: list[Path]


def read_varint(data: bytes, position: int) -> tuple[int, int]:
    value = shift = 0
    while data[position] >= 0x80:
        value |= (data[position] & 0x7F) << shift
        position, shift = position + 1, shift + 7
    return value | data[position] << shift, position + 1


def last_to_first(message: bytes, schema: Schema) -> bytes:
    """The message with its fields in the order that the Collector writes them. Lengths stay as they are."""
    fields, position = [], 0
    while position < len(message):
        start = position
        tag, position = read_varint(message, position)
        number, position = read_varint(message, position) if tag & 7 in (0, 2) else (0, position)
        length = {0: 0, 1: 8, 2: number, 5: 4}[tag & 7]
        content = message[position : position + length]
        if tag >> 3 in schema:
            content = last_to_first(content, schema[tag >> 3])
        fields.append((tag >> 3, message[start:position] + content))
        position += length
    return b"".join(field for _, field in sorted(fields, key=lambda entry: -entry[0]))


def frames(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while prefix := file.read(4):
            yield file.read(struct.unpack(">I", prefix)[0])


def write_frames(path: Path, requests: Iterator[bytes]) -> Path:
    with path.open("wb") as file:
        file.writelines(struct.pack(">I", len(request)) + request for request in requests)
    return path


def write_output(path: Path, *command: object) -> Path:
    with path.open("wb") as file:
        subprocess.run([str(part) for part in command], check=True, stdout=file)
    return path


def write_text(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


def cpu_seconds(command: list[object]) -> float:
    process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode != 0:
        sys.exit(f"{command[0]} failed")
    return usage.ru_utime + usage.ru_stime


def rows_of(signal: str, args: argparse.Namespace, folder: Path) -> Iterator[Row]:
    gateway, idle = args.workload / "gateway.yaml", write_text(folder / "idle.ottl", IDLE_RULE)
    text = write_output(folder / f"{signal}.jsonl", sys.executable, args.workload / "make_otlp.py", signal, args.items)
    sdk = write_output(folder / f"{signal}.pb", args.rulec, "run", idle, text, "--output", "protobuf")
    schema: Schema = {1: {1: {1: ATTRIBUTE}, 2: {1: {}, 2: ITEMS[signal]}}}
    collector = write_frames(folder / f"{signal}.back.pb", (last_to_first(each, schema) for each in frames(sdk)))

    for order, file in [("the SDK's order", sdk), ("the Collector's order", collector)]:
        require_same_items(signal, gateway, file, args, folder)
        name = f"gateway.yaml, {signal}, protobuf in {order}"
        yield Row(name, gateway, signal, [file] * SHORT_COPIES, [file] * LONG_COPIES)
    yield Row(f"gateway.yaml, {signal}, JSON", gateway, "json", [text] * SHORT_COPIES, [text] * LONG_COPIES)
    if signal == "traces":
        yield trace_row(sdk, folder)


def trace_row(spans: Path, folder: Path) -> Row:
    """Spans are held until the input ends, so each copy gets trace ids of its own."""
    copies = []
    for number in range(LONG_COPIES):
        requests = (FIRST_BYTE_OF_TRACE_ID.sub(lambda _: bytes([number]), request) for request in frames(spans))
        copies.append(write_frames(folder / f"traces.{number}.pb", requests))
    rule = write_text(folder / "rule.betrace", TRACE_RULE)
    return Row("a BeTrace rule, protobuf", rule, "traces", copies[:SHORT_COPIES], copies)


def require_same_items(signal: str, gateway: Path, file: Path, args: argparse.Namespace, folder: Path) -> None:
    """The floor must leave as many items as the rules do, and none with a token."""
    test = write_text(folder / "test.ottl", ITEM_TESTS[signal])
    ours = write_output(folder / "ours.pb", args.rulec, "run", gateway, file)
    floors = write_output(folder / "floors.pb", args.floors, "otlp-floor", signal, file)
    own, floor = (subprocess.check_output([args.rulec, "run", test, each, "--values"]) for each in (ours, floors))
    if own != floor or b"false" in own or not own:
        sys.exit(f"{file.name}: rulec and the floor leave different items")


def measure(row: Row, args: argparse.Namespace) -> str:
    rulec = [args.rulec, "run", row.rules, "--trace-memory", TRACE_MEBIBYTES]
    programs = [rulec, [args.floors, "otlp-floor", row.floor]]
    commands = [program + files for program in programs for files in (row.short, row.long)]
    times = zip(*([cpu_seconds(command) for command in commands] for _ in range(args.runs)))
    own_short, own_long, floor_short, floor_long = map(statistics.median, times)
    more = (LONG_COPIES - SHORT_COPIES) * args.items
    own, floor = (own_long - own_short) / more, (floor_long - floor_short) / more

    report = json.loads(subprocess.check_output([args.rulec, "bench", row.rules, row.long[0], "--json"]))
    allocated = sum(stage["bytesPerItem"] for stage in report["stages"])
    unit = " a trace" if report["dialect"] == "betrace" else ""
    return f"| {row.name} | {own * 1e9:.0f} ns | {floor * 1e9:.0f} ns | {own / floor:.2f} | {allocated:.0f} B{unit} |"


def build(verb: str, project: str, folder: Path) -> Path:
    command = ["dotnet", verb, BENCH.parent / project, "-c", "Release", "-o", folder, "-v:q"]
    subprocess.run(command, check=True, stdout=sys.stderr)
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare the CPU time of rulec on OTLP with its floors.")
    parser.add_argument("words", nargs="*", metavar="WORD", help="run only the rows whose names hold one of these")
    parser.add_argument("--items", type=int, default=50_000, help="items in a file, which each run reads many times")
    parser.add_argument("--runs", type=int, default=5, help="runs of each program on each input")
    parser.add_argument("--rulec", type=Path, help="a published rulec, in place of publishing one")
    parser.add_argument("--floors", type=Path, help="a built Rulec.Benchmarks, in place of building one")
    parser.add_argument("--workload", type=Path, default=BENCH.parent.parent / "shared" / "bench", help="the workload")
    args = parser.parse_args()
    if args.items < 4 * PER_REQUEST or args.items % PER_REQUEST or args.runs < 1:
        parser.error(f"it takes at least 1 run, and at least 4 whole requests of {PER_REQUEST} items")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        args.rulec = (args.rulec or build("publish", "tools/Rulec.Cli", folder / "cli") / "rulec").resolve()
        floors = args.floors or build("build", "bench/Rulec.Benchmarks", folder / "floors") / "Rulec.Benchmarks"
        args.floors = floors.resolve()
        print("| One more item | rulec CPU | floor CPU | rulec / floor | allocated, on average |")
        print("| --- | ---: | ---: | ---: | ---: |")
        for signal in ITEMS:
            for row in rows_of(signal, args, folder):
                if any(word in row.name for word in args.words or [""]):
                    print(measure(row, args), flush=True)


if __name__ == "__main__":
    main()
