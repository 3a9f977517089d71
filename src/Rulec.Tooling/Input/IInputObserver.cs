using Rulec.Files;

namespace Rulec.Tooling.Input;

/// <summary>Hears from a reader of what it cannot pass on.</summary>
internal interface IInputObserver
{
    /// <summary>Some input was skipped.</summary>
    void BadInput(InputPosition at, string problem);

    /// <summary>Some input was used, but not exactly as it stood.</summary>
    void OddInput(InputPosition at, string note);

    /// <summary>The reader is about to ask its stream for more, which may block.</summary>
    void Reading(InputPosition at, double? fractionDone);
}
