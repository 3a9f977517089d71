using Rulec.Diagnostics;
using Rulec.Model;

namespace Rulec.FieldBinding;

/// <summary>Where the event lives. It replaces each <see cref="FieldRead"/> and <see cref="FieldWrite"/>.</summary>
internal interface IFieldBinding
{
    RuleProgram Bind(RuleProgram program, DiagnosticBag diagnostics);
}
