#!/usr/bin/env python3
"""Time a process that gives one answer, from a rule pack and from RuleCompiler.Compile.

    bench/first_answer.py [FEED]

FEED is a folder that "dotnet pack -o FEED" filled; without it the script packs. Native AOT needs clang.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RUNS = 21
RULE = "/status >= 500"
EVENT = 'Rulec.Context.FromJson("{\\"status\\": 503}")'
BUILD = '<PackageReference Include="Rulec.Build" Version="*" /><RulePack Include="error.dataprepper" />'
COMPILER = '<PackageReference Include="Rulec" Version="*" />'
PROGRAMS = {
    "no rule": ("", "true"),
    "pack": (BUILD, f"App.Rules.Error.Predicate({EVENT})"),
    "Compile": (COMPILER, f'Rulec.RuleCompiler.Compile("{RULE}", Rulec.Dialect.DataPrepper).Predicate({EVENT})'),
}
MODES = {"JIT": [], "Native AOT": ["-p:PublishAot=true"]}


def dotnet(*arguments: object) -> None:
    result = subprocess.run(["dotnet", *map(str, arguments)], capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(result.stdout + result.stderr)


def publish(folder: Path, feed: Path, items: str, answer: str, flags: list[str]) -> Path:
    folder.mkdir()
    (folder / "error.dataprepper").write_text(RULE)
    (folder / "Program.cs").write_text(f"return ({answer}) ? 0 : 1;")
    (folder / "App.csproj").write_text(
        f"""<Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <InvariantGlobalization>true</InvariantGlobalization>
            <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
            <RestorePackagesPath>{folder.parent / "packages"}</RestorePackagesPath>
          </PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
        </Project>"""
    )
    dotnet("publish", folder, "--output", folder / "out", *flags)
    return folder / "out" / "App"


def milliseconds(program: Path) -> float:
    start = time.perf_counter()
    subprocess.run([program], check=True)
    return (time.perf_counter() - start) * 1000


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        feed = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else Path(scratch, "feed")
        if len(sys.argv) == 1:
            dotnet("pack", ROOT / "Compiler.sln", "--output", feed)
        programs = {
            (name, mode): publish(Path(scratch, f"{name} {mode}"), feed, items, answer, flags)
            for name, (items, answer) in PROGRAMS.items()
            for mode, flags in MODES.items()
        }
        for (name, mode), program in programs.items():
            median = statistics.median(milliseconds(program) for _ in range(RUNS))
            print(f"{name:8} {mode:11} {median:6.1f} ms")


if __name__ == "__main__":
    main()
