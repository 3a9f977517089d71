namespace Rulec.Tests.Sets;

/// <summary>The ways that a set can run.</summary>
internal enum Engine
{
    IL,
    Interpreter,
    Pack,
}
