using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

internal sealed partial class PipelineTranslator
{
    private const string Wildcard = "_";

    private static bool IsWildcard(PatternContext pattern) =>
        pattern.Start == pattern.Stop && pattern.Start.Text == Wildcard;

    private Leavable TranslateIf(BranchingContext statement)
    {
        ExpressionContext[] conditions = statement.expression();
        return Choose(
            Constant.Nothing,
            statement.block().Select((block, index) => TranslateArm(
                index < conditions.Length
                    ? _expressions.Test(_reader.Read(conditions[index]))
                    : Constant.True, block)));
    }

    private Leavable TranslateMatch(MatchingContext statement)
    {
        ArmContext[] arms = statement.arm();
        CheckWildcards(statement, arms);
        var subject = new Variable("subject", typeof(Value));
        return Choose(
            subject.Store(_expressions.Translate(_reader.Read(statement.expression()))),
            arms.Select(arm => TranslateArm(TestArm(arm, subject.Load()), arm.block())));
    }

    private Arm TranslateArm(Node test, BlockContext block)
    {
        long forksBefore = _forkCount;
        return new Arm(test, TranslateBlock(block.pipeline()), forksBefore, _forkCount);
    }

    /// <summary>
    /// Runs the first arm whose test holds. The arms lie side by side, so their number adds no depth.
    /// </summary>
    private Leavable Choose(Node prelude, IEnumerable<Arm> arms)
    {
        long forksBefore = _forkCount;
        Arm[] all = [.. arms];
        bool forks = _forkCount > forksBefore;
        var chosen = new Exit("chosen");
        IEnumerable<Node> steps = all.Select(arm => Conditional.If(
            forks
                ? Steer(arm.Test, arm.ForksBefore, arm.ForksAfter)
                : arm.Test, Block.Statements(arm.Body, new Leave(chosen))));
        return new Leavable(chosen, Block.Statements([forks ? UnlessResuming(prelude) : prelude, .. steps]));
    }

    private Node TestArm(ArmContext arm, Node subject)
    {
        Node matches = Logical.Or([.. arm.pattern().Select(pattern => TestPattern(pattern, subject))]);
        return arm.expression() is { } guard ? Logical.And(matches, _expressions.Test(_reader.Read(guard))) : matches;
    }

    private Node TestPattern(PatternContext pattern, Node subject)
    {
        if (IsWildcard(pattern))
        {
            return Constant.True;
        }

        Node[] values = [.. pattern.disjunction().Select(value => _expressions.TranslateFixed(_reader.Read(value)))];
        if (values is [Node lower, Node upper] && _expressions.AreUnordered(lower, upper))
        {
            _diagnostics.Error(
                DiagnosticCode.InvalidArgument, _excerpt.SpanOf(pattern), "the ends of this range cannot be compared");
        }

        string test = values.Length == 1 ? nameof(TqlRelations.Matches) : nameof(TqlRelations.IsBetween);
        return Invoke(typeof(TqlRelations), test, [subject, .. values]).At(_excerpt.SpanOf(pattern));
    }

    private void CheckWildcards(MatchingContext statement, ArmContext[] arms)
    {
        bool isExhaustive = false;
        foreach (ArmContext arm in arms)
        {
            PatternContext[] patterns = arm.pattern();
            if (Array.Find(patterns, IsWildcard) is not { } wildcard)
            {
                continue;
            }

            isExhaustive |= arm.expression() is null;
            if (patterns.Length > 1)
            {
                _diagnostics.Error(
                    DiagnosticCode.NotAllowedHere,
                    _excerpt.SpanOf(wildcard),
                    "'_' must be the only pattern of its arm");
            }
            else if (arm.expression() is null && arm != arms[^1])
            {
                _diagnostics.Error(
                    DiagnosticCode.NotAllowedHere, _excerpt.SpanOf(wildcard), "'_' without a guard must come last");
            }
        }

        if (!isExhaustive)
        {
            const string Message = "this 'match' does not cover every value";
            _diagnostics.Error(
                DiagnosticCode.NotAllowedHere, _excerpt.SpanOf(statement.Start), Message, "end it with _ => {}");
        }
    }

    /// <summary>A branch, with the number of forking operators before it and up to its end.</summary>
    private sealed record Arm(Node Test, Node Body, long ForksBefore, long ForksAfter);
}
