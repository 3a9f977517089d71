using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;
using StreamJsonRpc.Reflection;

namespace Rulec.Cli.Lsp;

/// <summary>
/// The protocol's framing. Left to itself, StreamJsonRpc hangs up on a message that it cannot read, and drops the
/// answers that it still owes when the input ends. This does neither.
/// </summary>
internal sealed class MessageStream(Stream output, Stream input) : HeaderDelimitedMessageHandler(
    PipeWriter.Create(output, new StreamPipeWriterOptions(leaveOpen: true)),
    PipeReader.Create(input),
    CreateFormatter())
{
    private TaskCompletionSource? _answered;
    private bool _hasWrittenAnswer;

    /// <summary>What to finish before the connection closes.</summary>
    public Func<Task> BeforeEnd { get; set; } = () => Task.CompletedTask;

    /// <summary>Whether the editor said <c>exit</c>, and did not just close the input.</summary>
    public bool SawExit { get; private set; }

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        await (_answered?.Task ?? Task.CompletedTask).WaitAsync(cancellationToken);
        JsonRpcRequest? request = await ReadRequestAsync(cancellationToken);
        SawExit = request?.Method == "exit";
        if (request is null || SawExit)
        {
            await BeforeEnd();
            return null;
        }

        _answered = request.IsResponseExpected ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
        return request;
    }

    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        base.Write(content, cancellationToken);
        _hasWrittenAnswer = content is not JsonRpcRequest;
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        await base.FlushAsync(cancellationToken);
        if (_hasWrittenAnswer)
        {
            _answered?.TrySetResult();
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Every type that it meets is generated.")]
    private static SystemTextJsonFormatter CreateFormatter() =>
        new() { JsonSerializerOptions = new JsonSerializerOptions(ProtocolJson.Default.Options) };

    /// <summary>
    /// The next request or notification, or null at the end. The server asks nothing, so no answer counts.
    /// </summary>
    private async Task<JsonRpcRequest?> ReadRequestAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            try
            {
                JsonRpcMessage? message = await base.ReadCoreAsync(cancellationToken);
                if (message is null or JsonRpcRequest { Method: not null })
                {
                    return (JsonRpcRequest?)message;
                }

                ((IJsonRpcMessageBufferManager)this).DeserializationComplete(message);
            }
            catch (JsonException exception)
            {
                var error = new JsonRpcError.ErrorDetail
                {
                    Code = JsonRpcErrorCode.ParseError,
                    Message = exception.Message,
                };
                await WriteAsync(new JsonRpcError { RequestId = RequestId.Null, Error = error }, cancellationToken);
            }
        }
    }
}
