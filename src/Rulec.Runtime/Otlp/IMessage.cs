using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>A part of a request that can move or be removed, and so has to carry its own JSON.</summary>
internal interface IMessage
{
    /// <summary>The JSON that this was read from, if any, for what the model lacks.</summary>
    JsonElement Origin { get; set; }
}
