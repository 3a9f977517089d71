// The Tenzir Query Language. Operators of one level form a flat list, so that a long chain needs no deep recursion.
// What depends on layout is settled before parsing, which leaves one token to decide nearly every choice: the
// Tokenizer class splits format strings, and the Layout class finds operators, blocks and the ends of statements.
grammar Tql;

tokens { OPERATOR, OPEN_BLOCK, NOT_IN, FORMAT_TEXT, CLOSING_QUOTE }

root        : pipeline EOF ;
pipeline    : statement? ((END_OF_LINE | SEMICOLON | PIPE) statement?)* ;
block       : OPEN_BLOCK pipeline CLOSE_BRACE ;

statement
    : LET VARIABLE ASSIGN expression                                          # binding
    | IF expression block (ELSE IF expression block)* (ELSE block)?           # branching
    | MATCH expression OPEN_BLOCK (arm | COMMA | END_OF_LINE)* CLOSE_BRACE    # matching
    | OPERATOR arguments? block?                                              # invocation
    | expression (ASSIGN expression)?                                         # assignment
    ;

arm         : pattern (PIPE pattern)* (IF expression)? ARROW block ;
pattern     : disjunction (RANGE disjunction)? ;

arguments   : argument (COMMA argument)* COMMA? ;
argument    : operand (ASSIGN operand)? ;
operand     : expression (ARROW expression)? | block ;

expression  : disjunction ((IF | ELSE) disjunction)* ;
disjunction : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT negation | comparison ;
comparison  : sum ((EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL | IN | NOT_IN) sum)* ;
sum         : product ((PLUS | MINUS) product)* ;
product     : unary ((STAR | SLASH) unary)* ;
unary       : (PLUS | MINUS | MOVE) unary | primary suffix* ;

suffix
    : DOT (NAME group? | QUESTION NAME)                                       # member
    | OPEN_BRACKET expression CLOSE_BRACKET                                   # index
    | QUESTION                                                                # optional
    ;

primary
    : (NULL | TRUE | FALSE | NUMBER | TIME | ADDRESS | STRING | RAW_STRING)   # literal
    | (THIS | VARIABLE | METADATA)                                            # reference
    | NAME group?                                                             # named
    | group                                                                   # parenthesized
    | OPEN_BRACKET (item (COMMA item)* COMMA?)? CLOSE_BRACKET                 # list
    | OPEN_BRACE (field (COMMA field)* COMMA?)? CLOSE_BRACE                   # record
    | FORMAT_START (FORMAT_TEXT | hole)* CLOSING_QUOTE                        # format
    ;

group       : OPEN arguments? CLOSE ;
item        : SPREAD? expression ;
field       : ((NAME | STRING | RAW_STRING) COLON | SPREAD) expression ;
hole        : OPEN_BRACE expression CLOSE_BRACE ;

// The keywords come first and in a row, from AND to TRUE.
AND              : 'and' ;
ELSE             : 'else' ;
FALSE            : 'false' ;
IF               : 'if' ;
IN               : 'in' ;
LET              : 'let' ;
MATCH            : 'match' ;
MOVE             : 'move' ;
NOT              : 'not' ;
NULL             : 'null' ;
OR               : 'or' ;
THIS             : 'this' ;
TRUE             : 'true' ;

EQUAL            : '==' ;
NOT_EQUAL        : '!=' ;
LESS             : '<' ;
LESS_OR_EQUAL    : '<=' ;
GREATER          : '>' ;
GREATER_OR_EQUAL : '>=' ;
PLUS             : '+' ;
MINUS            : '-' ;
STAR             : '*' ;
SLASH            : '/' ;
ASSIGN           : '=' ;
ARROW            : '=>' ;
DOT              : '.' ;
RANGE            : '..' ;
SPREAD           : '...' ;
QUESTION         : '?' ;
COLON            : ':' ;
COMMA            : ',' ;
SEMICOLON        : ';' ;
PIPE             : '|' ;
OPEN             : '(' ;
CLOSE            : ')' ;
OPEN_BRACKET     : '[' ;
CLOSE_BRACKET    : ']' ;
OPEN_BRACE       : '{' ;
CLOSE_BRACE      : '}' ;

// No rule takes these, but an author who writes one gets advice.
FOREIGN          : '&&' | '||' | '!' | '%' | '=~' ;

TIME             : TWO TWO '-' TWO '-' TWO ('T' TWO (':' TWO (':' TWO FRACTION?)?)? ('Z' | [+-] TWO (':'? TWO)?)?)? ;
ADDRESS          : (V4 | V6) ('/' DIGITS)? ;
NUMBER           : DIGITS ('_' DIGITS)* FRACTION? ([eE] [+-]? DIGITS)? (UNIT (DIGITS FRACTION? UNIT)*)? | '0x' HEX ;
STRING           : 'b'? ('"' (~["\\] | '\\' .)* '"' | '\'' (~['\\\r\n] | '\\' .)* '\'') ;
RAW_STRING       : 'b'? 'r' ('"' ~'"'* '"' | '#"' .*? '"#' | '##"' .*? '"##' | '###"' .*? '"###') ;
FORMAT_START     : 'f"' ;
VARIABLE         : (IDENTIFIER '::')? '$' IDENTIFIER ;
METADATA         : '@' IDENTIFIER ;
NAME             : IDENTIFIER ('::' IDENTIFIER)* ;

END_OF_LINE      : '\n' ;
SPACE            : [ \t\r]+ -> skip ;
CONTINUATION     : '\\' [ \t\r]* ('//' ~'\n'*)? '\n' -> skip ;
COMMENT          : ('//' ~'\n'* | '#!' ~'\n'* | '/*' .*? '*/') -> skip ;

fragment IDENTIFIER : [A-Za-z_] [A-Za-z0-9_]* ;
fragment UNIT       : [A-Za-z\u00B5]+ ;
fragment DIGITS     : [0-9]+ ;
fragment TWO        : [0-9] [0-9] ;
fragment FRACTION   : '.' DIGITS ;
fragment V4         : DIGITS '.' DIGITS '.' DIGITS '.' DIGITS ;
fragment V6         : GROUPS? '::' (GROUPS | (HEX ':')* V4)? | THREE THREE (HEX ':' HEX | V4) ;
fragment THREE      : HEX ':' HEX ':' HEX ':' ;
fragment GROUPS     : HEX (':' HEX)* ;
fragment HEX        : [0-9A-Fa-f]+ ;
