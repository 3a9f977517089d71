using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Rulec.Emit;
using Rulec.IL;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Rules;

namespace Rulec.Compiling;

/// <summary>The code of a rule, which its instances share. A rule without state needs only one instance.</summary>
internal sealed class RuleTemplate
{
    private readonly RuleDescription _description;
    private readonly CompileOptions _options;
    private readonly Func<RuleHost, IRuleCode> _createCode;
    private readonly CompiledRule? _shared;

    public RuleTemplate(AnalyzedRule rule, CompileOptions options, Trace? trace = null)
    {
        _description = rule.Description;
        _options = options;
        bool wantsIL = options.Backend == Backend.IL && trace is null;
        _createCode = wantsIL && RuntimeFeature.IsDynamicCodeSupported
            ? Emit(rule.Program)
            : Interpret(rule.Program, trace);
        _shared = _description.KeepsState ? null : CreateInstance();
    }

    public CompiledRule Instantiate() => _shared ?? CreateInstance();

    [RequiresDynamicCode("It defines dynamic methods.")]
    private static Func<RuleHost, IRuleCode> Emit(RuleProgram program)
    {
        var methods = EmittedRule.Emit(program, new DynamicMethodHost());
        return host => new DynamicCode(methods, host);
    }

    private static Func<RuleHost, IRuleCode> Interpret(RuleProgram program, Trace? trace) =>
        host => new InterpretedCode(program, new Interpreter(host, trace));

    private CompiledRule CreateInstance()
    {
        var host = new RuleHost(_options.TimeProvider, _options.Limits) { SecretResolver = _options.SecretResolver };
        return new CompiledRule(_description, _createCode(host), host)
        {
            Renew = _description.KeepsState ? CreateInstance : null,
        };
    }
}
