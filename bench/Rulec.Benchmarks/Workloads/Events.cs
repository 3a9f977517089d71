namespace Rulec.Benchmarks.Workloads;

/// <summary>The events of a web service, with ten fields each.</summary>
internal static class Events
{
    private static readonly int[] Statuses = [200, 200, 200, 200, 201, 204, 301, 304, 404, 429, 500, 503];
    private static readonly string[] Methods = ["GET", "GET", "GET", "POST", "POST", "PUT", "DELETE"];
    private static readonly string[] Levels = ["DEBUG", "INFO", "INFO", "INFO", "WARN", "ERROR", "FATAL"];
    private static readonly string[] Services = ["checkout", "catalog", "search", "payments"];
    private static readonly string[] Paths = ["/health", "/api/v1/orders/17", "/api/v2/admin/users", "/static/app.js"];

    public static Context Create(Random random) => Context.FromJson(CreateJson(random));

    public static string CreateJson(Random random) => FormattableString.Invariant($$"""
        {
          "time": "2026-03-04T05:06:{{random.Next(10, 60)}}Z",
          "level": "{{random.Pick(Levels)}}",
          "service": { "name": "{{random.Pick(Services)}}", "version": "1.{{random.Next(9)}}" },
          "client": "192.0.2.{{random.Next(1, 255)}}",
          "method": "{{random.Pick(Methods)}}",
          "path": "{{random.Pick(Paths)}}",
          "status": {{random.Pick(Statuses)}},
          "bytes": {{random.Next(100, 50_000)}},
          "duration_ms": {{random.Next(1, 2000)}},
          "message": "request {{random.Next():x8}} served"
        }
        """);

    public static T Pick<T>(this Random random, T[] choices) => choices[random.Next(choices.Length)];
}
