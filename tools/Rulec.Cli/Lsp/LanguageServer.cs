using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.VisualStudio.Threading;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Rulec.Cli.Lsp;

/// <summary>Answers an editor's messages, one at a time and in order. docs/editors.md says what it offers.</summary>
internal sealed class LanguageServer : JsonRpc
{
    private const int ServerNotInitialized = -32002;

    private const string Capabilities = $$"""
        {
          "positionEncoding": "utf-16",
          "textDocumentSync": { "openClose": true, "change": 2, "save": { "includeText": false } },
          "completionProvider": { "triggerCharacters": [".", "$", "@", "/", ":"] },
          "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
          "hoverProvider": true,
          "definitionProvider": true,
          "codeActionProvider": { "codeActionKinds": ["{{Presenter.QuickFix}}"] }
        }
        """;

    private readonly NonConcurrentSynchronizationContext _queue = new(sticky: false);
    private readonly Workspace _workspace;
    private readonly TextWriter _log;
    private Presenter? _presenter;
    private bool _isShutDown;

    /// <summary>The last diagnostics that were sent. Each waits for those before it.</summary>
    private Task _sent = Task.CompletedTask;

    private LanguageServer(MessageStream messages, Workspace workspace, TextWriter log)
        : base(messages)
    {
        (_workspace, _log) = (workspace, log);
        SynchronizationContext = _queue;
        messages.BeforeEnd = FinishAsync;

        On<InitializeParams, InitializeResult>("initialize", Initialize);
        Add("shutdown", () => ShutDown());
        OnEdit<DidOpenParams>("textDocument/didOpen", opened => workspace.Open(opened.TextDocument));
        OnEdit<DidChangeParams>("textDocument/didChange", workspace.Change);
        OnEdit<DocumentParams>("textDocument/didClose", Close);
        OnEdit<DocumentParams>("textDocument/didSave", _ => workspace.ReloadPackages());
        OnEdit<JsonNode>("workspace/didChangeWatchedFiles", _ => workspace.ReloadPackages());
        OnPosition("textDocument/completion", (file, offset) => Presenter.Completions(file, offset));
        OnPosition("textDocument/signatureHelp", (file, offset) => Presenter.Signatures(file, offset));
        OnPosition("textDocument/hover", (file, offset) => Presenter.Hover(file, offset));
        OnPosition("textDocument/definition", Presenter.Definition);
        On<CodeActionParams, CodeAction[]>(
            "textDocument/codeAction",
            request => Find(request.TextDocument) is { } file ? Presenter.Fixes(file, request) : []);
    }

    private Presenter Presenter => _presenter!;

    /// <summary>Serves until the editor says <c>exit</c> or closes the input, and gives the exit status.</summary>
    public static async Task<int> RunAsync(Terminal terminal, Workspace workspace)
    {
        var messages = new MessageStream(terminal.Output, terminal.OpenInput());
        using var server = new LanguageServer(messages, workspace, terminal.Error);
        server.StartListening();
        try
        {
            await server.Completion;
            return messages.SawExit && !server._isShutDown ? ExitStatus.Failed : ExitStatus.Done;
        }
        catch (Exception exception) when (exception is BadRpcHeaderException or EndOfStreamException)
        {
            await terminal.Error.WriteLineAsync(
                $"rulec: the input is not the Language Server Protocol: {exception.Message}");
            return ExitStatus.Failed;
        }
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception) =>
        exception switch
        {
            LocalRpcException refusal =>
                new() { Code = (JsonRpcErrorCode)refusal.ErrorCode, Message = refusal.Message },
            JsonException => new() { Code = JsonRpcErrorCode.InvalidParams, Message = exception.Message },
            _ => new() { Code = JsonRpcErrorCode.InternalError, Message = Log(exception) },
        };

    private void Add(string method, Delegate handler) => AddLocalRpcMethod(
        handler.Method,
        handler.Target,
        new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true });

    private void On<TParams, TResult>(string method, Func<TParams, TResult> answer) => Add(method, answer);

    private void OnPosition<TResult>(string method, Func<OpenFile, int, TResult?> answer)
        where TResult : class =>
        On<PositionParams, TResult?>(
            method,
            request =>
                Find(request.TextDocument) is { } file ? answer(file, file.Lines.OffsetOf(request.Position)) : null);

    /// <summary>The diagnostics go to the back of the queue, so a burst of changes is compiled once.</summary>
    private void OnEdit<TParams>(string method, Action<TParams> apply) => Add(method, (TParams edit) =>
    {
        RequireRunning();
        apply(edit);
        _queue.Post(_ => PublishChanged(), state: null);
    });

    private InitializeResult Initialize(InitializeParams request)
    {
        _presenter = new Presenter(request.Capabilities);
        _workspace.SetRoots([request.RootUri, .. request.WorkspaceFolders?.Select(folder => folder.Uri) ?? []]);
        string? version = typeof(LanguageServer).Assembly.GetCustomAttribute<AssemblyFileVersionAttribute>()?.Version;
        return new InitializeResult(JsonNode.Parse(Capabilities)!, new ServerInfo("rulec", version));
    }

    private void ShutDown()
    {
        RequireRunning();
        PublishChanged();
        _isShutDown = true;
    }

    private void RequireRunning()
    {
        if (_presenter is null || _isShutDown)
        {
            throw _isShutDown
                ? new LocalRpcException("The server is shut down.") { ErrorCode = (int)JsonRpcErrorCode.InvalidRequest }
                : new LocalRpcException("The server is not initialized.") { ErrorCode = ServerNotInitialized };
        }
    }

    private OpenFile? Find(TextDocumentIdentifier document)
    {
        RequireRunning();
        return _workspace.Find(document.Uri);
    }

    private void Close(DocumentParams closed)
    {
        _workspace.Close(closed.TextDocument.Uri);
        Publish(closed.TextDocument.Uri, version: null, []);
    }

    private void PublishChanged()
    {
        foreach (OpenFile file in _workspace.Files.Where(file => !file.IsPublished))
        {
            file.IsPublished = true;
            Publish(file.Item.Uri, file.Item.Version, DiagnosticsOf(file));
        }
    }

    /// <summary>A bug that one text brings out must not take the server from the other files.</summary>
    private LspDiagnostic[] DiagnosticsOf(OpenFile file)
    {
        try
        {
            return Presenter.Diagnostics(file);
        }
        catch (Exception exception)
        {
            return [Presenter.Failure(file, Log(exception))];
        }
    }

    private void Publish(string uri, int? version, LspDiagnostic[] diagnostics)
    {
        NamedArgs arguments = version is { } known
            ? NamedArgs.Create(new { uri, version = known, diagnostics })
            : NamedArgs.Create(new { uri, diagnostics });
        _sent = SendAfterAsync(_sent);

        async Task SendAfterAsync(Task earlier)
        {
            await earlier;
            await NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", arguments);
        }
    }

    private async Task FinishAsync()
    {
        await _queue;
        PublishChanged();
        await _sent;
    }

    private string Log(Exception exception)
    {
        _log.WriteLine($"rulec: internal error: {exception}");
        return $"This is a bug in rulec: {exception.GetType().Name}: {exception.Message}";
    }
}
