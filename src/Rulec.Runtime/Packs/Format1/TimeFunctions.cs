namespace Rulec.Runtime.Functions.Tql;

public static partial class TimeFunctions
{
    public static Value ParseTime(string input, TqlTimeParser format, ErrorSink errors) =>
        ParseLocalTime(errors, input, format);

    public static Value ParseTimeNear(string input, TqlTimeParser format, Value reference, ErrorSink errors) =>
        ParseLocalTimeNear(errors, input, format, reference);
}
