namespace Rulec.Tooling.Drivers;

/// <summary>The driver of each dialect.</summary>
internal static class DialectDrivers
{
    public static IDriver Of(Dialect dialect) => dialect switch
    {
        Dialect.DataPrepper => new DataPrepperDriver(),
        Dialect.Mtail => new MtailDriver(),
        Dialect.Ottl => new OttlDriver(),
        Dialect.BeTrace => new BeTraceDriver(),
        Dialect.Tql => new TqlDriver(),
        _ => throw new ArgumentOutOfRangeException(nameof(dialect), dialect, "There is no such dialect."),
    };
}
