namespace Rulec.IL;

/// <summary>Where emitted methods live. The emitter writes the same IL whichever host it has.</summary>
internal interface IMethodHost
{
    /// <summary>Starts a static method. Its locals are not zeroed.</summary>
    ILWriter Define(string name, Type returnType, Type[] parameters);
}
