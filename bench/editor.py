#!/usr/bin/env python3
"""Times the answers of `rulec lsp` on files of 1,000 lines, as an editor sees them.

    editor.py [--rulec PATH] [--rounds N] [--cpu]

Each question follows a change, so nothing is known of the new text, and its time includes the diagnostics of that
change. Each file is timed as it is, and with an unfinished line in its middle.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from compare_mtail import publish

LINES = 1000
QUESTIONS = ["diagnostics", "completion", "signatureHelp", "hover", "definition"]


def repeat(head, block, tail=""):
    lines = head.splitlines()
    number = 0
    while len(lines) < LINES:
        lines += block.replace("NN", str(number)).splitlines()
        number += 1
    return lines + tail.splitlines()


OTTL = """\
set(log.attributes["keyNN"], Concat([log.severity_text, "NN"], "-")) where log.severity_number >= SEVERITY_NUMBER_WARN
replace_pattern(log.body, "tokenNN=[a-z0-9]+", "***") where IsString(log.body)
delete_key(log.attributes, "oldNN")
set(resource.attributes["teamNN"], ToLowerCase(log.attributes["team"]))"""

TQL = """\
let $limitNN = NN + 100
if status >= $limitNN and message.starts_with("errorNN") {
  nameNN = user.name.to_upper()
  drop user.secretNN
}"""

MTAIL = """\
counter requestsNN by method
/^NN (?P<method>[A-Z]+) (?P<size>\\d+)$/ {
  $size > NN {
    requestsNN[tolower($method)]++
  }
}"""

PIPELINE = """\
    - add_entries:
        entries:
          - key: sizeNN
            value_expression: length(/message) + NN
            add_when: /status >= NN and contains(/path, "api")"""

LIBRARY = """\
  - id: ruleNN
    name: Rule NN
    severity: high
    condition: trace.has(payNN).where(amount > NN) and not trace.has(checkNN)"""

# A file's name, its lines, and the word that the questions are about.
FILES = [
    ("rules.ottl", repeat("", OTTL), "log.severity_text"),
    ("rules.tql", repeat("", TQL), "$limit"),
    ("rules.mtail", repeat("", MTAIL), "$method"),
    ("rule.dataprepper", repeat("/a == 1", 'or contains(/pathNN, "api") and /status >= NN'), "/path"),
    ("rule.betrace", repeat("trace.has(a)", "or trace.has(payNN).where(amount > NN)"), "amount"),
    (
        "collector.yaml",
        repeat("processors:\n  transform:\n    log_statements:", "\n".join(f"      - {l}" for l in OTTL.splitlines())),
        "log.severity_text",
    ),
    ("pipelines.yaml", repeat("logs:\n  source:\n    http:\n  sink:\n    - stdout:\n  processor:", PIPELINE), "/path"),
    ("library.yaml", repeat("rules:", LIBRARY), "amount"),
]


class Server:
    def __init__(self, rulec):
        self.process = subprocess.Popen([rulec, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.send("initialize", {"capabilities": {}}, id=0)
        self.receive()

    def send(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self):
        length = 0
        while header := self.process.stdout.readline().strip():
            if header.startswith(b"Content-Length:"):
                length = int(header.split()[1])
        message = json.loads(self.process.stdout.read(length))
        assert "error" not in message, message
        return message

    def processor_time(self):
        threads = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
        return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def measure(server, name, lines, word, is_finished, rounds, clock):
    """The milliseconds of each question in each round."""
    row = next(row for row in range(len(lines) // 2, len(lines)) if word in lines[row] and "let " not in lines[row])
    column = lines[row].index(word) + len(word) - 1
    if not is_finished:
        lines = lines[:row] + [lines[row][: column + 1]] + lines[row + 1 :]
    document = {"uri": f"file:///{name}"}
    text = "\n".join(lines) + "\n"
    server.send("textDocument/didOpen", {"textDocument": {**document, "languageId": "", "version": 0, "text": text}})
    found = server.receive()["params"]["diagnostics"]
    assert any(each["severity"] == 1 for each in found) != is_finished, (name, found[:3])

    times = {question: [] for question in QUESTIONS}
    end = {"line": len(lines), "character": 0}
    change = {"textDocument": document, "contentChanges": [{"range": {"start": end, "end": end}, "text": "\n"}]}
    for _ in range(rounds):
        for question in QUESTIONS:
            start = clock()
            server.send("textDocument/didChange", change)
            if question != "diagnostics":
                position = {"line": row, "character": column}
                server.send(f"textDocument/{question}", {"textDocument": document, "position": position}, id=1)
                server.receive()
            server.receive()
            times[question].append((clock() - start) * 1000)
    server.send("textDocument/didClose", {"textDocument": document})
    server.receive()
    return times


def report(rulec, arguments):
    print("Median and 95th percentile, in ms. Each file has a server of its own.\n")
    print(f"| File | {' | '.join(QUESTIONS)} |\n| --- |{' ---: |' * len(QUESTIONS)}")
    for name, lines, word in FILES:
        server = Server(rulec)
        clock = server.processor_time if arguments.cpu else time.perf_counter
        for is_finished in (True, False):
            times = measure(server, name, lines, word, is_finished, arguments.rounds, clock).values()
            cells = [f"{statistics.median(each):.0f} / {statistics.quantiles(each, n=20)[-1]:.0f}" for each in times]
            print(f"| `{name}`{'' if is_finished else ', unfinished'} | {' | '.join(cells)} |", flush=True)
        server.process.stdin.close()
        server.process.wait()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rulec", type=Path, help="a published rulec, in place of publishing one")
    parser.add_argument("--rounds", type=int, default=20)
    parser.add_argument("--cpu", action="store_true", help="give the server's processor time, on Linux")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        report(arguments.rulec or publish(Path(folder)), arguments)


if __name__ == "__main__":
    main()
