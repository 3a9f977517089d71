using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;

namespace Rulec.Model;

/// <summary>Prints a tree, one node to a line with its type.</summary>
internal sealed class TreePrinter
{
    private readonly StringBuilder _text = new();

    public static string Print(Node root)
    {
        var printer = new TreePrinter();
        printer.Print(root, depth: 0);
        return printer._text.ToString();
    }

    private static string Describe(Node node) => node switch
    {
        Constant constant => Describe(constant),
        Ambient => node.Type.Name,
        Prepared { Recipe.Pattern: { } pattern } => $"pattern /{pattern.Source}/",
        Prepared prepared => $"{(prepared.Recipe.IsState ? "state" : "prepared")} {Inline(prepared.Recipe.Body)}",
        Box => "box",
        NewArray => "array",
        Load load => $"load {load.Variable.Name}",
        Store store => $"store {store.Variable.Name}",
        Call call => $"{call.Operation}{DescribeFailure(call)}",
        Arithmetic arithmetic => arithmetic.Operator.ToString(),
        Compare compare => compare.Operator.ToString(),
        Logical logical => logical.Operator.ToString(),
        Not => "Not",
        Block => "block",
        Conditional => "if",
        While => "while",
        Leavable leavable => $"until {leavable.Exit.Name}",
        Leave leave => leave.Exit.Name,
        Recover => "recover",
        Match match => $"match /{match.Pattern.Recipe.Pattern!.Source}/",
        Capture { IsTest: true } test => string.Create(CultureInfo.InvariantCulture, $"has group {test.Group}"),
        Capture capture => string.Create(CultureInfo.InvariantCulture, $"group {capture.Group}"),
        Access access => $"{(access.Kind == AccessKind.Read ? "read" : "write")} {access.Path}",
        Member member => $"{(member.NewValue is null ? "get" : "set")} {member.Info.Name}",
        _ => node.GetType().Name,
    };

    private static string Describe(Constant constant) => constant.Literal switch
    {
        null => constant.Type == typeof(void) ? "nothing" : "null",
        bool flag => flag ? "true" : "false",
        double number => JsonValueWriter.ToText(number),
        string text => JsonValueWriter.ToText(text),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
    };

    private static string DescribeFailure(Call call) => call.OnFailure switch
    {
        _ when !call.Operation.CanFail => "",
        FailureAction.Stop => " (may fail)",
        FailureAction.Warn => " (may warn)",
        _ => "",
    };

    private static string Inline(Node node) => node switch
    {
        Call call => $"{call.Operation}({string.Join(", ", call.Operands.Select(Inline))})",
        NewArray array => $"[{string.Join(", ", array.Items.Select(Inline))}]",
        Box box => Inline(box.Operand),
        _ => Describe(node),
    };

    private static bool IsWorthPrinting(Node node) => node switch
    {
        Ambient => false,
        Constant => node.Type != typeof(void),
        _ => true,
    };

    private void Print(Node node, int depth)
    {
        _text.Append(' ', 2 * depth).Append(Describe(node).ReplaceLineEndings(@"\n"));
        if (node.Type != typeof(void))
        {
            _text.Append(" : ").Append(TypeNames.Of(node.Type));
        }

        _text.Append('\n');
        foreach (Node child in node.Children.Where(IsWorthPrinting))
        {
            Print(child, depth + 1);
        }
    }
}
