using System.Globalization;
using Rulec.Fuzz;
using Rulec.Tests.Fuzzing;

// The script beside this file calls these commands. The targets are in Rulec.Tests, which runs them briefly too.
switch (args)
{
    case ["list"]:
        Console.WriteLine(string.Join('\n', FuzzTarget.Names));
        return 0;
    case ["prepare", string name, string folder, string seeds]:
        Afl.Prepare(FuzzTarget.Named(name), folder, Number(seeds));
        return 0;
    case ["afl", string name]:
        Afl.Serve(name);
        return 0;
    case ["tokens", string name, string folder, string seconds]:
        return new TokenRun(FuzzTarget.Named(name), folder).Run(TimeSpan.FromSeconds(Number(seconds))) ? 0 : 1;
    case ["differential", string rules, string seed]:
        return new DifferentialRun(Number(rules)).Run((ulong)Number(seed)) ? 0 : 1;
    case ["costs", string rules, string seed]:
        return new CostRun().Run(Number(rules), Number(seed)) ? 0 : 1;
    case ["replay", string name, string file]:
        Console.WriteLine(FuzzTarget.Named(name).Run(File.ReadAllBytes(file)) ? "accepted" : "refused");
        return 0;
    default:
        Console.Error.WriteLine(
            "Run tests/Rulec.Fuzz/fuzz, or give: replay TARGET FILE, differential RULES SEED, or costs RULES SEED");
        return 2;
}

static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
