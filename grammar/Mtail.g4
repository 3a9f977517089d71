// The grammar is looser than the language: where a pattern may stand, and what may be assigned to or stand alone as a
// statement, is left to the checker, which can say more than "unexpected token".
grammar Mtail;

// Older programs use 'begin', 'defined' and 'log_filter' as names, so none is reserved. The first two parse as a
// condition and a call, and MtailLexer.Context.cs makes this token of a name that has a log after it.
tokens { LOG_FILTER }

program
    : statement* EOF
    ;

block
    : OPEN_BRACE statement* CLOSE_BRACE
    ;

statement
    : NEWLINE                                                                       # blankLine
    | (HIDDEN_KEYWORD kind? | kind) name attribute*                                 # metricDeclaration
    | CONST NAME NEWLINE? piece (PLUS NEWLINE? piece)*                              # constDeclaration
    | LOG_FILTER name (COMMA name)*                                                 # logFilter
    | DEF NAME block                                                                # decoratorDeclaration
    | DECORATOR block                                                               # decoration
    | DEL reference (AFTER DURATION)?                                               # deletion
    | NEXT                                                                          # next
    | STOP                                                                          # stop
    | OTHERWISE block                                                               # otherwise
    | head=expression
        ( then=block (ELSE alternative=block)?
        | (op=(ASSIGN | ADD_ASSIGN) NEWLINE? value=expression)? NEWLINE
        )                                                                           # action
    ;

kind
    : COUNTER | GAUGE | TIMER | HISTOGRAM | TEXT
    ;

attribute
    : BY name (COMMA name)*                                                         # keys
    | AS STRING                                                                     # exportedName
    | BUCKETS number (COMMA number)*                                                # buckets
    | LIMIT INTEGER                                                                 # limit
    ;

name
    : NAME | STRING
    ;

number
    : INTEGER | FLOAT
    ;

piece
    : PATTERN | NAME
    ;

// From the tightest to the loosest. Each level groups from the left.
expression
    : OPEN_PAREN expression CLOSE_PAREN                                             # parenthesized
    | NAME OPEN_PAREN (expression (COMMA expression)*)? CLOSE_PAREN                 # call
    | reference                                                                     # named
    | token=(CAPTURE | PATTERN | STRING | INTEGER | FLOAT)                          # atom
    | expression op=(INCREMENT | DECREMENT)                                         # postfix
    | op=(TILDE | BANG) expression                                                  # prefix
    | expression op=(STAR | SLASH | PERCENT | POWER) NEWLINE? expression            # binary
    | expression op=(PLUS | MINUS) NEWLINE? expression                              # binary
    | expression op=(SHIFT_LEFT | SHIFT_RIGHT) NEWLINE? expression                  # binary
    | expression op=(LT | LE | GT | GE | EQ | NE) NEWLINE? expression               # binary
    | expression op=(AMPERSAND | BAR | CARET) NEWLINE? expression                   # binary
    | expression op=(MATCH | NOT_MATCH) NEWLINE? expression                         # matching
    | expression op=(AND | OR) NEWLINE? expression                                  # logical
    ;

reference
    : NAME (OPEN_BRACKET expression (COMMA expression)* CLOSE_BRACKET)*
    ;

AFTER: 'after';
AS: 'as';
BUCKETS: 'buckets';
BY: 'by';
CONST: 'const';
COUNTER: 'counter';
DEF: 'def';
DEL: 'del';
ELSE: 'else';
GAUGE: 'gauge';
HIDDEN_KEYWORD: 'hidden';
HISTOGRAM: 'histogram';
LIMIT: 'limit';
NEXT: 'next';
OTHERWISE: 'otherwise';
STOP: 'stop';
TEXT: 'text';
TIMER: 'timer';

OPEN_BRACE: '{';
CLOSE_BRACE: '}';
OPEN_PAREN: '(';
CLOSE_PAREN: ')';
OPEN_BRACKET: '[';
CLOSE_BRACKET: ']';
COMMA: ',';
INCREMENT: '++';
DECREMENT: '--';
ASSIGN: '=';
ADD_ASSIGN: '+=';
TILDE: '~';
BANG: '!';
POWER: '**';
STAR: '*';
SLASH: '/';
PERCENT: '%';
PLUS: '+';
MINUS: '-';
SHIFT_LEFT: '<<';
SHIFT_RIGHT: '>>';
LT: '<';
LE: '<=';
GT: '>';
GE: '>=';
EQ: '==';
NE: '!=';
AMPERSAND: '&';
BAR: '|';
CARET: '^';
MATCH: '=~';
NOT_MATCH: '!~';
AND: '&&';
OR: '||';

// The predicate is in MtailLexer.Context.cs.
PATTERN: '/' {SlashOpensPattern}? (Escape | ~[/\\\n])* '/';
STRING: '"' (Escape | ~["\\\n])* '"';
INTEGER: '-'? Digits;
FLOAT: ('-'? Digits '.' Digits? | '.' Digits) Exponent? | '-'? Digits Exponent;
DURATION: '-'? ((Digits ('.' Digits?)? | '.' Digits) [nu\u00B5\u03BCmshd]+)+;
CAPTURE: '$' NamePart+;
DECORATOR: '@' NamePart+;
NAME: Letter NamePart*;
NEWLINE: '\n';

// A comment takes its line break with it.
COMMENT: '#' ~'\n'* '\n'? -> skip;
SPACE: [ \t\r\f\u000B\u0085\u00A0]+ -> skip;

fragment Escape: '\\' ~'\n';
fragment Digits: [0-9]+;
fragment Exponent: [eE] [+\-]? Digits;
fragment Letter: [\p{L}];
fragment NamePart: Letter | [0-9_];
