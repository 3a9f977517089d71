namespace Rulec.Diagnostics;

/// <summary>
/// Every kind of diagnostic. A member's number is its code, so 102 is <c>RC0102</c>; numbers never change. The
/// kinds are shared by the dialects, and docs/diagnostics.md lists them.
/// </summary>
internal enum DiagnosticCode
{
    // The text as a whole.
    UnknownDialect = 1,
    LimitExceeded = 2,
    InvalidOption = 3,

    // Syntax.
    UnexpectedCharacter = 101,
    UnexpectedToken = 102,
    InvalidLiteral = 103,
    InvalidPattern = 104,

    // Names.
    UnknownName = 201,
    UnknownFunction = 202,
    DuplicateName = 203,
    UnusedName = 204,

    // Types and arguments.
    TypeMismatch = 301,
    ArgumentCount = 302,
    InvalidArgument = 303,
    NotConstant = 304,

    // What parses, but cannot stand there or is not implemented.
    NotAllowedHere = 401,
    NotSupported = 402,

    // Warnings.
    SurprisingMeaning = 501,
    PoorStyle = 502,
}
