namespace Rulec.Runtime.Otlp;

/// <summary>A part of a request that can move or be removed, and so has to know where its bytes are.</summary>
internal interface IMessage
{
    Origin Origin { get; set; }
}

/// <summary>The token that something was read from, and the <see cref="Tape.Reading"/> in which that holds.</summary>
internal readonly record struct Origin(long Reading, int Token);
