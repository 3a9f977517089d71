using System.ComponentModel;
using System.Text.RegularExpressions;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The members of a W3C trace state, such as <c>a=1,b=2</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class TraceStates
{
    private const int MaxMembers = 32;
    private const string SimpleKey = "[a-z][a-z0-9_*/-]{0,255}";
    private const string TenantKey = "[a-z0-9][a-z0-9_*/-]{0,240}@[a-z][a-z0-9_*/-]{0,13}";
    private const string MemberValue = "[ -~-[,=]]{0,255}[!-~-[,=]]";

    [GeneratedRegex($@"^({SimpleKey}|{TenantKey})={MemberValue}\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Member { get; }

    /// <summary>The value of a member, which is empty if it is absent, or nil if the state is not valid.</summary>
    public static Value Get(string state, string key) =>
        Parse(state) is { } members
            ? members.Find(member => KeyOf(member) == key)?[(key.Length + 1)..] ?? ""
            : Value.Null;

    /// <summary>The state with a member at its front. If either is not valid, the state stays as it is.</summary>
    public static string With(string state, string key, string value)
    {
        string added = $"{key}={value}";
        return Parse(state) is { } members && Member.IsMatch(added)
            ? string.Join(',', members.Where(member => KeyOf(member) != key).Prepend(added).Take(MaxMembers))
            : state;
    }

    private static List<string>? Parse(string state)
    {
        List<string> members =
            [.. state.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(member => member.Trim(' ', '\t'))];
        bool isValid = members.Count <= MaxMembers
            && members.TrueForAll(Member.IsMatch)
            && members.DistinctBy(KeyOf).Count() == members.Count;
        return isValid ? members : null;
    }

    private static string KeyOf(string member) => member[..member.IndexOf('=', StringComparison.Ordinal)];
}
