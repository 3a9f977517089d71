namespace Rulec.Dialects;

/// <summary>The part of a <see cref="Context"/> that a dialect's rules read.</summary>
internal enum InputKind
{
    Events,
    LogLines,
    Telemetry,
    Traces,
}
