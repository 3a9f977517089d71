#!/usr/bin/env python3
"""Measure the CPU that `rulec tail` uses while idle, and its peak memory on ten times the lines.

    measure_tail.py [--lines N] [--idle SECONDS] [--rulec PATH] [--examples FOLDER]

It runs mtail's apache_combined example on a log from make_logs.py. The same lines are written ten times, each time
after a rename, and /metrics is scraped meanwhile. Idle means no lines and no scrapes. Needs Linux.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

from compare_mtail import BENCH, publish

ROUNDS = 10
SECONDS_BETWEEN_SCRAPES = 1
SECONDS_TO_SETTLE = 5
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(pid: int) -> float:
    return int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024


def idle_percent(pid: int, seconds: float) -> float:
    time.sleep(SECONDS_TO_SETTLE)
    before = cpu_seconds(pid)
    time.sleep(seconds)
    return 100 * (cpu_seconds(pid) - before) / seconds


def wait_for_lines(url: str, lines: int) -> None:
    while True:
        time.sleep(SECONDS_BETWEEN_SCRAPES)
        with OPENER.open(f"{url}/metrics") as response:
            if float(re.search(r"^mtail_lines_total (.+)", response.read().decode(), re.M)[1]) >= lines:
                return


def measure(server: subprocess.Popen, sample: Path, log: Path, args: argparse.Namespace) -> None:
    url = next((found[0] for line in server.stderr if (found := re.search(r"http://\S+", line))), None)
    if url is None:
        sys.exit("rulec tail did not start")
    for done in range(1, ROUNDS + 1):
        log.replace(log.with_suffix(".log.1"))
        shutil.copyfile(sample, log)
        wait_for_lines(url, done * args.lines)
        if done in (1, ROUNDS):
            print(f"peak memory after {done * args.lines:,} lines: {peak_megabytes(server.pid):.0f} MB", flush=True)
    print(f"idle for {args.idle:g} s: {idle_percent(server.pid, args.idle):.2f}% of a core")


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the idle CPU and the memory of rulec tail.")
    parser.add_argument("--lines", type=int, default=1_000_000, help="lines of each round")
    parser.add_argument("--idle", type=float, default=60, help="seconds to watch it idle")
    parser.add_argument("--rulec", type=Path, help="a published rulec, in place of publishing one")
    parser.add_argument("--examples", type=Path, default=Path("/usr/share/doc/mtail/examples"), help="mtail's examples")
    args = parser.parse_args()
    if args.lines < 1 or args.idle <= 0:
        parser.error("it takes at least 1 line and some idle time")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rulec = args.rulec.resolve() if args.rulec else publish(folder / "cli")
        sample, log = folder / "sample", folder / "access.log"
        with sample.open("wb") as output:
            generator = [sys.executable, BENCH / "make_logs.py", "apache_combined", str(args.lines)]
            subprocess.run(generator, check=True, stdout=output)
        log.touch()
        command = [rulec, "tail", "-address=127.0.0.1", "-port=0", "-vm_logs_runtime_errors=false"]
        command += [f"-progs={args.examples / 'apache_combined.mtail'}", f"-logs={folder}/*.log"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
            try:
                measure(server, sample, log, args)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
