#!/usr/bin/env python3
"""Compare the CPU time of `rulec run` with that of `mtail -one_shot`, whole process.

    compare_mtail.py [--lines N] [--runs N] [--rulec PATH] [--examples FOLDER]

Both run mtail's own example programs on logs from make_logs.py, and must print the same metrics.
A second table splits each time into start-up and line handling, which is what a program that only counts
lines takes, and the rest: compiling the patterns, matching, and updating metrics.
A time is user plus system time, the median of the runs. Needs Linux, mtail and GNU time.
"""

import argparse
import itertools
import math
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
WORKLOADS = ["apache_combined", "postfix", "rsyncd"]
TOLERANCE = 1e-9
LINE_COUNTER = "counter seen\nseen++\n"


@dataclass
class Run:
    cpu_seconds: float
    peak_megabytes: float
    samples: dict[str, float]


@dataclass
class Race:
    own_seconds: float
    peer_seconds: float
    own_peak_megabytes: float


def measure(command: list[str], folder: Path) -> Run:
    # A child's peak memory starts from its parent's, so the parent is GNU time and not Python.
    usage = folder / "usage"
    result = subprocess.run(["time", "-f", "%U %S %M", "-o", str(usage), *command], capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{result.stderr}")
    user, system, kilobytes = map(float, usage.read_text().split())
    lines = (line.rsplit(" ", 1) for line in result.stdout.split("\n") if line and not line.startswith("#"))
    return Run(user + system, kilobytes / 1024, {series: float(value) for series, value in lines})


def require_same_metrics(workload: str, ours: Run, theirs: Run) -> None:
    if not theirs.samples:
        sys.exit(f"{workload}: mtail printed no metrics")
    for series in sorted(ours.samples.keys() | theirs.samples.keys()):
        own, peer = ours.samples.get(series), theirs.samples.get(series)
        if own is None or peer is None or not math.isclose(own, peer, rel_tol=TOLERANCE):
            sys.exit(f"{workload}: {series} is {own} in rulec and {peer} in mtail")


def publish(folder: Path) -> Path:
    project = BENCH.parent / "tools" / "Rulec.Cli"
    subprocess.run(["dotnet", "publish", project, "-c", "Release", "-o", folder, "-v:q"], check=True, stdout=sys.stderr)
    return folder / "rulec"


def write_logs(workload: str, lines: int, folder: Path) -> tuple[Path, Path]:
    """A log, and its first tenth."""
    whole, tenth = folder / "whole.log", folder / "tenth.log"
    with whole.open("wb") as output:
        subprocess.run([sys.executable, BENCH / "make_logs.py", workload, str(lines)], check=True, stdout=output)
    with whole.open("rb") as source, tenth.open("wb") as output:
        output.writelines(itertools.islice(source, lines // 10))
    return whole, tenth


def race(program: Path, log: Path, rulec: Path, runs: int, folder: Path) -> Race:
    own = [str(rulec), "run", str(program), str(log)]
    peer = ["mtail", "-one_shot", "-one_shot_format=prometheus", "-emit_prog_label=false"]
    peer += ["-address=127.0.0.1", "-port=0", f"-log_dir={folder}", f"-progs={program}", f"-logs={log}"]

    pairs = [(measure(own, folder), measure(peer, folder)) for _ in range(runs)]
    for ours, theirs in pairs:
        require_same_metrics(program.stem, ours, theirs)
    return Race(
        statistics.median(ours.cpu_seconds for ours, _ in pairs),
        statistics.median(theirs.cpu_seconds for _, theirs in pairs),
        max(ours.peak_megabytes for ours, _ in pairs),
    )


def cells(own: float, peer: float) -> str:
    """On a short log, a difference of two times may be nothing but noise."""
    return f"{own:.2f} s | {peer:.2f} s | " + (f"{peer / own:.1f}" if own > 0 and peer > 0 else "-")


def compare(workload: str, rulec: Path, args: argparse.Namespace, folder: Path) -> tuple[str, str]:
    """The workload's row in each of the two tables."""
    program, counter = args.examples / f"{workload}.mtail", folder / "counter.mtail"
    counter.write_text(LINE_COUNTER)
    whole, tenth = write_logs(workload, args.lines, folder)
    full, bare = (race(each, whole, rulec, args.runs, folder) for each in (program, counter))
    tenth_peak = measure([str(rulec), "run", str(program), str(tenth)], folder).peak_megabytes

    rest = cells(full.own_seconds - bare.own_seconds, full.peer_seconds - bare.peer_seconds)
    shares = f"{bare.own_seconds / full.own_seconds:.0%} | {bare.peer_seconds / full.peer_seconds:.0%}"
    memory = f"{full.own_peak_megabytes:.0f} MB | {tenth_peak:.0f} MB"
    return (
        f"| {workload} | {cells(full.own_seconds, full.peer_seconds)} | {memory} |",
        f"| {workload} | {cells(bare.own_seconds, bare.peer_seconds)} | {shares} | {rest} |",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare the CPU time of rulec and mtail.")
    parser.add_argument("--lines", type=int, default=1_000_000, help="lines of each log")
    parser.add_argument("--runs", type=int, default=3, help="runs of each program")
    parser.add_argument("--rulec", type=Path, help="a published rulec, in place of publishing one")
    parser.add_argument("--examples", type=Path, default=Path("/usr/share/doc/mtail/examples"), help="mtail's examples")
    args = parser.parse_args()
    if args.lines < 10 or args.runs < 1:
        parser.error("it takes at least 10 lines and 1 run")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rulec = args.rulec.resolve() if args.rulec else publish(folder / "cli")
        print(f"| {args.lines:,} lines | rulec CPU | mtail CPU | mtail / rulec | rulec memory | on a tenth of the lines |")
        print("| --- | ---: | ---: | ---: | ---: | ---: |")
        splits = []
        for workload in WORKLOADS:
            total, split = compare(workload, rulec, args, folder)
            print(total, flush=True)
            splits.append(split)

    handling = "counting lines: rulec | mtail | mtail / rulec | share of rulec's time | share of mtail's"
    print(f"\n| | {handling} | the rest: rulec | mtail | mtail / rulec |")
    print("| --- |" + " ---: |" * 8)
    print("\n".join(splits))


if __name__ == "__main__":
    main()
