namespace Rulec.Hosting.Reloading;

/// <summary>A place where rules are written, and may be written again.</summary>
internal interface IRuleOrigin
{
    /// <summary>What counters and messages call the rules.</summary>
    string Name { get; }

    /// <summary>Whether a read may catch an edit half made, so that only two equal reads in a row count.</summary>
    bool MayBeHalfWritten { get; }

    /// <summary>The text of each rule that is there now.</summary>
    RuleText[] Read();

    /// <summary>Calls back whenever the texts may have changed.</summary>
    IDisposable Subscribe(Action check);
}
