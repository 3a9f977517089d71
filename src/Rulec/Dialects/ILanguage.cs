using System.Text.RegularExpressions;
using Rulec.Model;
using Rulec.Settings;

namespace Rulec.Dialects;

/// <summary>All that the rest of the compiler knows of a dialect.</summary>
internal interface ILanguage
{
    FunctionSet Functions { get; }

    InputKind Input { get; }

    /// <summary>
    /// Matches, from its first operand, a rule that is plainly meant to be in this dialect. A dialect needs one where
    /// another would claim its rules, as TQL does by taking any dotted name for a field.
    /// </summary>
    Regex? Hallmark => null;

    /// <summary>Translates the text. Once an error has been reported the result is not used, and may be null.</summary>
    RuleProgram? Translate(Compilation compilation);
}
