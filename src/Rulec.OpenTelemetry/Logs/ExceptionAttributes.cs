using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Rulec.Services.Logs;

/// <summary>The attributes that the OTLP exporter sends for the exception of a log record.</summary>
internal static class ExceptionAttributes
{
    public const string TypeKey = "exception.type";

    private static readonly MethodInfo GetMessage =
        typeof(Exception).GetProperty(nameof(Exception.Message))!.GetMethod!;

    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> ComputesText = [];

    public static string[] Keys { get; } = [TypeKey, "exception.message", "exception.stacktrace"];

    public static KeyValuePair<string, object?>[] Of(Exception exception) =>
    [
        new(Keys[0], exception.GetType().Name),
        new(Keys[1], exception.Message),
        new(Keys[2], exception.ToString()),
    ];

    /// <summary>Whether the text of an exception will be the same when a batch is exported.</summary>
    public static bool IsFixed(Exception? exception) => exception switch
    {
        null => true,
        AggregateException all when !all.InnerExceptions.All(IsFixed) => false,
        _ => !ComputesText.GetOrAdd(exception.GetType(), FindOverrides, exception).Value
            && IsFixed(exception.InnerException),
    };

    private static StrongBox<bool> FindOverrides(Type type, Exception exception) =>
        new(!IsFrameworks(exception.ToString) || !IsFrameworks(GetMessage.CreateDelegate<Func<string>>(exception)));

    private static bool IsFrameworks(Func<string> getText) =>
        DiagnosticMethodInfo.Create(getText)?.DeclaringTypeName?.Split('.') is ["System" or "Microsoft", ..];
}
