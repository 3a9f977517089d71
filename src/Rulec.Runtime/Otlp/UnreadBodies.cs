using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>Looks into the body of a log record without making a string of it.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UnreadBodies
{
    /// <summary>False only if the body is text that still lies in the request's bytes, and has no match.</summary>
    public static bool MayMatch(LogData log, Pattern pattern)
    {
        if (log.UnreadBody is not ({ } tape, int body))
        {
            return true;
        }

        int text = tape.UnlessNull(tape.Find(body, ValueMessages.String));
        return text == Tape.None || pattern.IsMatch(tape.CharactersAt(text));
    }
}
