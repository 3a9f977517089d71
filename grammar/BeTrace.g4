// Rules of BeTrace, in both forms: a condition on trace.has and trace.count, or when / always / never.
// The grammar is wider than either, and accepts common slips such as && and 'text', so that the translator can report
// them all with the right form. Operators of one level form a flat list, so a long chain needs no deep recursion.
grammar BeTrace;

root        : (clause+ | condition) EOF ;
clause      : (WHEN | ALWAYS | NEVER) OPEN_CLAUSE condition CLOSE_CLAUSE ;

condition   : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT* (OPEN condition CLOSE | test) ;
test        : operand (comparator operand)? ;
comparator  : EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL | IN | MATCHES | CONTAINS ;

// A name takes in its dots, so "trace.has" and "payment.where" are each one name.
operand
    : NAME OPEN condition? CLOSE filter*                       # call
    | word filter*                                             # name
    | NUMBER                                                   # number
    | STRING filter*                                           # string
    | PATH                                                     # path
    | OPEN_LIST (operand (COMMA operand)*)? CLOSE_LIST         # list
    ;

filter      : WHERE OPEN condition CLOSE ;

// No word is reserved: a span may be called "never".
word        : NAME | WHEN | ALWAYS | NEVER | AND | OR | NOT | IN | MATCHES | CONTAINS ;

// Only the first spelling of each is valid.
AND              : 'and' | '&&' ;
OR               : 'or' | '||' ;
NOT              : 'not' | '!' ;
EQUAL            : '==' | '=' | '===' ;
NOT_EQUAL        : '!=' | '<>' | '!==' ;

WHEN             : 'when' ;
ALWAYS           : 'always' ;
NEVER            : 'never' ;
IN               : 'in' ;
MATCHES          : 'matches' ;
CONTAINS         : 'contains' ;
WHERE            : '.where' ;
LESS             : '<' ;
LESS_OR_EQUAL    : '<=' ;
GREATER          : '>' ;
GREATER_OR_EQUAL : '>=' ;
OPEN             : '(' ;
CLOSE            : ')' ;
OPEN_LIST        : '[' ;
CLOSE_LIST       : ']' ;
OPEN_CLAUSE      : '{' ;
CLOSE_CLAUSE     : '}' ;
COMMA            : ',' ;

NAME             : [A-Za-z_] WORD_CHARACTER* ;
NUMBER           : '-'? '.'? [0-9] (WORD_CHARACTER | '+')* ;
STRING           : '"' (~["\\] | '\\' .)* '"' | '\'' ~['\r\n]* '\'' ;

// A pattern or path that lacks its quotes.
PATH             : '/' ~[/ \t\r\n)] ~[ \t\r\n)]* ;

COMMENT          : '//' ~[\r\n]* -> skip ;
SPACE            : [ \t\r\n]+ -> skip ;

fragment WORD_CHARACTER : [A-Za-z0-9_.\-] ;
