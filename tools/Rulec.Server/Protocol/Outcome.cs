using Grpc.Core;
using Rulec.Diagnostics;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Rulec.Server.Protocol;

/// <summary>
/// The answer to a request, in the terms of both transports. The OTLP specification says of each status whether a
/// sender may try again, and the two statuses here always agree on that.
/// </summary>
internal sealed record Outcome(int HttpStatus, StatusCode Code, string Message = "")
{
    public static readonly Outcome Taken = new(Status200OK, StatusCode.OK);

    /// <summary>How long the sender is asked to wait before it tries again.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>How many items of a request that was taken were rejected all the same.</summary>
    public long Rejected { get; init; }

    /// <summary>Why an exporter failed, in words that are safe to log. The message is its next hop's.</summary>
    public string Cause { get; init; } = "";

    public bool IsTaken => Code == StatusCode.OK;

    public bool IsRetryable => IsRetried(HttpStatus);

    /// <summary>The value of the label <c>outcome</c>.</summary>
    public string Label => IsTaken ? "taken" : IsRetryable ? "retryable" : "final";

    public static Outcome Invalid(string message) => new(Status400BadRequest, StatusCode.InvalidArgument, message);

    public static Outcome NotServed(string message) => new(Status404NotFound, StatusCode.Unimplemented, message);

    public static Outcome TooLarge(long maxBytes) => new(
        Status413PayloadTooLarge,
        StatusCode.ResourceExhausted,
        $"the request is larger than {Prose.Count(maxBytes, "byte")}");

    public static Outcome Unavailable(string message) =>
        new(Status503ServiceUnavailable, StatusCode.Unavailable, message);

    /// <summary>A refusal by this server, which is likely to be over soon.</summary>
    public static Outcome Busy(string message) => Unavailable(message) with { RetryAfter = TimeSpan.FromSeconds(1) };

    /// <summary>What a next hop means by an HTTP status that is not one of success.</summary>
    public static Outcome OfHttp(int status, string message, TimeSpan? retryAfter = null) => status switch
    {
        _ when IsRetried(status) => new(status, StatusCode.Unavailable, message) { RetryAfter = retryAfter },
        Status400BadRequest => Invalid(message),
        Status401Unauthorized => new(status, StatusCode.Unauthenticated, message),
        Status403Forbidden => new(status, StatusCode.PermissionDenied, message),
        Status404NotFound => NotServed(message),
        Status413PayloadTooLarge => new(status, StatusCode.ResourceExhausted, message),
        >= Status400BadRequest => new(status, StatusCode.Internal, message),
        _ => new(Status500InternalServerError, StatusCode.Internal, message),
    };

    /// <summary>What a next hop means by a gRPC status that is not OK.</summary>
    public static Outcome OfGrpc(StatusCode code, string message, TimeSpan? retryAfter)
    {
        int status = code switch
        {
            StatusCode.Cancelled or StatusCode.DeadlineExceeded or StatusCode.Aborted => Status503ServiceUnavailable,
            StatusCode.OutOfRange or StatusCode.Unavailable or StatusCode.DataLoss => Status503ServiceUnavailable,
            StatusCode.ResourceExhausted => retryAfter is null ? Status413PayloadTooLarge : Status429TooManyRequests,
            StatusCode.InvalidArgument => Status400BadRequest,
            StatusCode.Unauthenticated => Status401Unauthorized,
            StatusCode.PermissionDenied => Status403Forbidden,
            StatusCode.Unimplemented => Status404NotFound,
            _ => Status500InternalServerError,
        };
        return new Outcome(status, code, message) { RetryAfter = IsRetried(status) ? retryAfter : null };
    }

    /// <summary>
    /// The answer where two parties each had to take the data. One that can be tried again wins, since only a retry
    /// gets the data to that party.
    /// </summary>
    public Outcome And(Outcome other) => (this, other) switch
    {
        ({ IsTaken: true }, { IsTaken: true, Rejected: 0, Message: "" }) => this,
        ({ IsTaken: true }, { IsTaken: true }) => other with
        {
            Rejected = Rejected + other.Rejected,
            Message = string.Join("; ", ((string[])[Message, other.Message]).Where(text => text != "").Distinct()),
        },
        ({ IsRetryable: true }, { IsRetryable: true }) => RetryAfter is null || other.RetryAfter > RetryAfter
            ? other
            : this,
        ({ IsTaken: true }, _) or (_, { IsRetryable: true }) => other,
        _ => this,
    };

    private static bool IsRetried(int status) => status
        is Status429TooManyRequests or Status502BadGateway or Status503ServiceUnavailable or Status504GatewayTimeout;
}

/// <summary>Ends the handling of a request with an answer.</summary>
internal sealed class RefusalException(Outcome outcome) : Exception(outcome.Message)
{
    public Outcome Outcome => outcome;
}
