#!/usr/bin/env python3
"""Compare `rulec run` on a tiny input with an empty .NET console program, for each dialect.

    start_up.py [--runs N] [--rulec PATH] [--empty PATH]

The programs take turns, and a time is the median of the runs. Needs Linux.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from compare_mtail import publish

EVENT = '{"status": 503, "service": "checkout"}'
LOGS = '{"resourceLogs": [{"scopeLogs": [{"logRecords": [{"severityNumber": 17}]}]}]}'
SPAN = '{"traceId": "0123456789abcdef0123456789abcdef", "spanId": "0123456789abcdef", "name": "ship"}'
SPANS = '{"resourceSpans": [{"scopeSpans": [{"spans": [' + SPAN + "]}]}]}"

# A rule, and an input that it answers, by the extension of the rule's file.
RULES = {
    "dataprepper": ('/status >= 500 and /service == "checkout"', EVENT),
    "tql": ('where status >= 500 and service == "checkout"', EVENT),
    "ottl": ('set(log.attributes["alert"], true) where log.severity_number >= 17', LOGS),
    "betrace": ("trace.has(ship) and not trace.has(pay)", SPANS),
    "mtail": ("counter replies by status\n/ (?P<status>\\d{3})$/ {\n  replies[$status]++\n}", "GET / 503"),
}
EMPTY_PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
  </PropertyGroup>
</Project>"""


def publish_empty(folder: Path) -> Path:
    folder.mkdir()
    (folder / "Empty.csproj").write_text(EMPTY_PROJECT)
    (folder / "Program.cs").write_text("return 0;")
    subprocess.run(["dotnet", "publish", folder, "-o", folder / "out", "-v:q"], check=True, stdout=sys.stderr)
    return folder / "out" / "Empty"


def write_run(rulec: Path, dialect: str, folder: Path) -> list[Path | str]:
    files = folder / f"rule.{dialect}", folder / f"{dialect}.input"
    for file, text in zip(files, RULES[dialect]):
        file.write_text(text + "\n")
    command = [rulec, "run", *files]
    if not subprocess.run(command, check=True, capture_output=True).stdout:
        sys.exit(f"{dialect}: rulec printed nothing")
    return command


def milliseconds(command: list[Path | str]) -> tuple[float, float]:
    """The elapsed time and the CPU time of one run."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    elapsed = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return elapsed * 1000, (usage.ru_utime + usage.ru_stime) * 1000


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare the start-up of rulec with that of an empty program.")
    parser.add_argument("--runs", type=int, default=21, help="runs of each program")
    parser.add_argument("--rulec", type=Path, help="a published rulec, in place of publishing one")
    parser.add_argument("--empty", type=Path, help="a published empty program, in place of publishing one")
    args = parser.parse_args()
    if args.runs < 1:
        parser.error("it takes at least 1 run")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rulec = args.rulec.resolve() if args.rulec else publish(folder / "cli")
        commands = {"empty program": [args.empty.resolve() if args.empty else publish_empty(folder / "empty")]}
        commands |= {dialect: write_run(rulec, dialect, folder) for dialect in RULES}
        rounds = [[milliseconds(command) for command in commands.values()] for _ in range(args.runs)]

    medians = [[statistics.median(times) for times in zip(*runs)] for runs in zip(*rounds)]
    empty_elapsed, empty_cpu = medians[0]
    print("| | elapsed | ratio | CPU | ratio |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for label, (elapsed, cpu) in zip(commands, medians):
        print(f"| {label} | {elapsed:.0f} ms | {elapsed / empty_elapsed:.1f} | {cpu:.0f} ms | {cpu / empty_cpu:.1f} |")


if __name__ == "__main__":
    main()
