namespace Rulec.Runtime.Operations;

/// <summary>
/// Marks a type whose public methods and properties compiled rules call. The interpreter gets a generated thunk for
/// each. A static method here that takes no <see cref="Context"/> and no host must be pure: it is folded.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
internal sealed class CallableAttribute : Attribute;
