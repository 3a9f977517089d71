using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Settings;

namespace Rulec.Dialects.Ottl;

/// <summary>Finds the paths and enums that one context has, the user's own first.</summary>
internal sealed class NameResolver(Compilation compilation, ItemLevel context)
{
    public const string CacheName = "cache";

    /// <summary>The endings of the paths that show another path's field in another form.</summary>
    private static readonly string[] Forms = [".string", ".deprecated_string", "_unix_nano"];

    private readonly FunctionSet _own = compilation.Options.Functions;
    private readonly string _contextName = Contexts.NameOf(context);

    public ItemLevel Context => context;

    /// <summary>
    /// Set where the context was inferred, so that every path needs its prefix: how to give a context.
    /// </summary>
    public Func<ItemLevel, string>? ContextAdvice { get; init; }

    public bool HasResolvedCache { get; private set; }

    /// <summary>The path, or null after reporting why there is none.</summary>
    public BoundPath? ResolvePath(string written, IReadOnlyList<Node> keys, SourceSpan span)
    {
        if (ClientFields.Find(written) is { } ofClient && !_own.Paths.ContainsKey(written))
        {
            ClientFields.Warn(compilation.Diagnostics, span, written);
            return CheckKeys(new BoundPath(ofClient, Root: null, keys), written, span);
        }

        if (Qualify(written, span) is not { } path)
        {
            return null;
        }

        if (path == $"{_contextName}.{CacheName}")
        {
            HasResolvedCache = true;
            return new BoundPath(StandardFields.Cache, Root: null, keys);
        }

        if (_own.Paths.GetValueOrDefault(path) is { } own)
        {
            return CheckKeys(new BoundPath(FieldOf(own), path, keys) { Span = span }, written, span);
        }

        if (StandardFields.Find(path) is { } field)
        {
            string root = Array.Find(Forms, form => path.EndsWith(form, StringComparison.Ordinal)) is { } ending
                ? path[..^ending.Length]
                : path;
            return CheckKeys(new BoundPath(field, root, keys) { Span = span }, written, span);
        }

        compilation.Diagnostics.Error(
            DiagnosticCode.UnknownName, span, $"unknown path '{written}'", AdviseOnPath(written, path));
        return null;
    }

    /// <summary>The number of an enum, or null after reporting why there is none.</summary>
    public long? ResolveEnum(string name, SourceSpan span)
    {
        if (_own.Enums.TryGetValue(name, out long number))
        {
            return number;
        }

        EnumSymbol? symbol = Enums.Find(name);
        if (symbol is not null && context.Reaches(symbol.Context))
        {
            return symbol.Number;
        }

        string message = symbol is null
            ? $"unknown enum or converter '{name}'"
            : $"the {_contextName} context has no enum '{name}'";
        string? help = symbol is null
            ? Spelling.Suggest(name, [.. Enums.Names, .. _own.Enums.Keys, "true", "false", "nil"])
            : $"it belongs to the {Contexts.NameOf(symbol.Context)} context";
        compilation.Diagnostics.Error(DiagnosticCode.UnknownName, span, message, help);
        return null;
    }

    private static Field FieldOf(UserPath path)
    {
        Type type = path.Getter.ReturnType;
        Func<Node, Node>? write = path.Setter is { } setter
            ? value => Call.To(setter, [TypeChecks.Require(value, setter.OperandTypes[0])])
            : null;
        bool mayHaveKeys = type == typeof(Value) || type == typeof(ValueMap) || type == typeof(List<Value>);
        return new Field(() => TypeChecks.AllowNull(Call.To(path.Getter, [])), write)
        {
            Keying = mayHaveKeys ? Keying.Nested : Keying.None,
            Clear = write is not null && type == typeof(Value) ? () => write(Constant.Null) : null,
        };
    }

    /// <summary>The path with its context's usual name in front, or null after reporting why it has none.</summary>
    private string? Qualify(string written, SourceSpan span)
    {
        int dot = written.IndexOf('.', StringComparison.Ordinal);
        if (dot > 0 && Contexts.ForName(written[..dot]) is { } named)
        {
            if (context.Reaches(named))
            {
                return Contexts.NameOf(named) + written[dot..];
            }

            string message = $"the {_contextName} context cannot reach '{written}'";
            compilation.Diagnostics.Error(
                DiagnosticCode.UnknownName, span, message, "all the lines of a rule run in one context");
            return null;
        }

        if (_own.Paths.ContainsKey(written))
        {
            return written;
        }

        if (ContextAdvice is null)
        {
            return $"{_contextName}.{written}";
        }

        // The inferred context may be only what the other paths reach, so those inside it are candidates too.
        ItemLevel[] owners =
            [.. Contexts.ByPriority.Where(level => level.Reaches(context) && Has(level, written))];
        if (owners.Length == 0)
        {
            return written;
        }

        string choices = Prose.List([.. owners.Select(level => $"{Contexts.NameOf(level)}.{written}")], "or");
        string help = $"write {choices}; or give the context: {ContextAdvice(owners[0])}";
        compilation.Diagnostics.Error(
            DiagnosticCode.UnknownName, span, $"'{written}' does not say which context it belongs to", help);
        return null;
    }

    private bool Has(ItemLevel level, string name)
    {
        string path = $"{Contexts.NameOf(level)}.{name}";
        return name == CacheName || StandardFields.Find(path) is not null || _own.Paths.ContainsKey(path);
    }

    private string? AdviseOnPath(string written, string path)
    {
        if (written is "null" or "none")
        {
            return "write nil";
        }

        if (written.StartsWith(ClientFields.Prefix, StringComparison.Ordinal))
        {
            return $"write {Prose.List([.. ClientFields.Paths], "or")}";
        }

        return path.EndsWith($".{CacheName}", StringComparison.Ordinal)
            ? $"a rule has only the cache of its own context: write {_contextName}.{CacheName}"
            : Spelling.Suggest(path, [.. StandardFields.Paths, .. _own.Paths.Keys, $"{_contextName}.{CacheName}"]);
    }

    private BoundPath? CheckKeys(BoundPath path, string written, SourceSpan span)
    {
        string? problem = (path.Field.Keying, path.Keys.Count) switch
        {
            (Keying.None, > 0) => $"'{written}' takes no key",
            (Keying.TraceState, > 1) => $"'{written}' takes only one key",
            _ => null,
        };
        if (problem is not null)
        {
            compilation.Diagnostics.Error(DiagnosticCode.NotAllowedHere, span, problem);
        }

        return problem is null ? path : null;
    }
}
