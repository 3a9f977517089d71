using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using StreamJsonRpc;

namespace Rulec.Cli.Lsp;

// The parts of the Language Server Protocol 3.17 that the server uses, under the names of its specification.

/// <summary>Both count from 0, and the character in UTF-16 code units.</summary>
internal sealed record Position(int Line, int Character);

internal sealed record LspRange(Position Start, Position End);

internal sealed record Location(string Uri, LspRange Range);

internal sealed record TextEdit(LspRange Range, string NewText);

internal sealed record MarkupContent(string Kind, string Value);

internal sealed record InitializeParams(
    JsonNode? Capabilities = null, string? RootUri = null, WorkspaceFolder[]? WorkspaceFolders = null);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record InitializeResult(JsonNode Capabilities, ServerInfo ServerInfo);

internal sealed record ServerInfo(string Name, string? Version);

internal sealed record TextDocumentIdentifier(string Uri, int? Version = null);

internal sealed record TextDocumentItem(string Uri, string Text, string LanguageId = "", int? Version = null);

internal sealed record DidOpenParams(TextDocumentItem TextDocument);

internal sealed record DidChangeParams(TextDocumentIdentifier TextDocument, ContentChange[] ContentChanges);

/// <summary>Without a range, the text is the whole document.</summary>
internal sealed record ContentChange(string Text, LspRange? Range = null);

internal sealed record DocumentParams(TextDocumentIdentifier TextDocument);

internal sealed record PositionParams(TextDocumentIdentifier TextDocument, Position Position);

internal sealed record LspDiagnostic(LspRange Range, int Severity, string Code, string Source, string Message);

internal sealed record CodeActionParams(
    TextDocumentIdentifier TextDocument, LspRange Range, CodeActionContext? Context = null);

internal sealed record CodeActionContext(MarkedRange[]? Diagnostics = null, string[]? Only = null);

/// <summary>A diagnostic that an editor shows, which may be another server's.</summary>
internal sealed record MarkedRange(LspRange Range);

internal sealed record CodeAction(
    string Title, string Kind, LspDiagnostic[] Diagnostics, bool IsPreferred, WorkspaceEdit Edit);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record CompletionList(bool IsIncomplete, CompletionItem[] Items);

internal sealed record CompletionItem(
    string Label, int Kind, string? Detail, MarkupContent? Documentation, TextEdit TextEdit);

internal sealed record LspHover(MarkupContent Contents, LspRange Range);

internal sealed record LspSignatureHelp(SignatureInformation[] Signatures, int ActiveSignature, int ActiveParameter);

internal sealed record SignatureInformation(
    string Label, MarkupContent? Documentation, ParameterInformation[] Parameters);

/// <summary>The label is a part of the signature's, as its text or as its two offsets.</summary>
internal sealed record ParameterInformation(JsonNode Label);

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(AnyTextConverter)])]
[JsonSerializable(typeof(RequestId))]
[JsonSerializable(typeof(object))]
[JsonSerializable(typeof(InitializeParams))]
[JsonSerializable(typeof(InitializeResult))]
[JsonSerializable(typeof(DidOpenParams))]
[JsonSerializable(typeof(DidChangeParams))]
[JsonSerializable(typeof(DocumentParams))]
[JsonSerializable(typeof(PositionParams))]
[JsonSerializable(typeof(LspDiagnostic[]))]
[JsonSerializable(typeof(CodeActionParams))]
[JsonSerializable(typeof(CodeAction[]))]
[JsonSerializable(typeof(CompletionList))]
[JsonSerializable(typeof(LspHover))]
[JsonSerializable(typeof(LspSignatureHelp))]
[JsonSerializable(typeof(Location))]
internal sealed partial class ProtocolJson : JsonSerializerContext;
