using System.ComponentModel;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>The logs that a program's <c>log_filter</c> statements name.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LogFilter
{
    private readonly string[] _names;

    private LogFilter(string[] names) => _names = names;

    internal IReadOnlyList<string> Names => _names;

    public static LogFilter Declare(RuleHost host, string[] names) => host.Line.LogFilter = new LogFilter(names);

    public static bool AdmitsLine(Context context, LogFilter filter) =>
        filter.Admits(StringFunctions.FileName(context));

    internal bool Admits(string logName) => _names.Contains(logName);
}
