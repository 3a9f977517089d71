namespace Rulec;

/// <summary>
/// Marks the parameter that an OTTL editor changes, whose argument must be a path. The editor changes a map in place,
/// or returns the path's new value; returning null leaves the path as it is.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class TargetAttribute : Attribute;
