namespace Rulec.Runtime.Functions.Tql;

/// <summary>Marks a function whose result counts even when it fails. The failure is then only a warning.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class PartialResultAttribute : Attribute;
