// Expressions of OpenSearch Data Prepper. One token decides every choice, and operators of one level form a flat
// list, so that parsing is quick and a long chain needs no deep recursion.
// The grammar accepts common slips, such as && and bare words, so that the translator can report them all with advice.
grammar DataPrepper;

root       : condition EOF ;

condition  : equality ((AND | OR) equality)* ;
equality   : matching ((EQUAL | NOT_EQUAL) matching)* ;
matching   : relation ((MATCHES | NOT_MATCHES) relation)* ;
relation   : negation ((LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL) negation)* ;
negation   : NOT* sum test* ;
sum        : product ((PLUS | MINUS) product)* ;
product    : signed ((STAR | SLASH | PERCENT) signed)* ;
signed     : (PLUS | MINUS)* primary ;

test
    : NOT? IN primary                                          # membership
    | TYPEOF NAME                                              # typeTest
    ;

primary
    : (POINTER | STRING | NUMBER | TRUE | FALSE | NULL)        # atom
    | NAME (OPEN (condition (COMMA condition)*)? CLOSE)?       # call
    | OPEN condition CLOSE                                     # group
    | OPEN_SET condition (COMMA condition)* CLOSE_SET          # set
    ;

// Only the first spelling of each is valid.
AND              : 'and' | 'AND' | '&&' ;
OR               : 'or' | 'OR' | '||' ;
NOT              : 'not' | 'NOT' | '!' ;
IN               : 'in' | 'IN' ;
EQUAL            : '==' | '=' | '===' ;
NOT_EQUAL        : '!=' | '<>' | '!==' ;

TYPEOF           : 'typeof' ;
TRUE             : 'true' ;
FALSE            : 'false' ;
NULL             : 'null' ;
MATCHES          : '=~' ;
NOT_MATCHES      : '!~' ;
LESS             : '<' ;
LESS_OR_EQUAL    : '<=' ;
GREATER          : '>' ;
GREATER_OR_EQUAL : '>=' ;
PLUS             : '+' ;
MINUS            : '-' ;
STAR             : '*' ;
SLASH            : '/' ;
PERCENT          : '%' ;
OPEN             : '(' ;
CLOSE            : ')' ;
OPEN_SET         : '{' ;
CLOSE_SET        : '}' ;
COMMA            : ',' ;

// No rule takes these.
RESERVED         : '^' | 'xor' | '+=' | '-=' | '*=' | '%=' | '${' ;
BRACKET          : '[' | ']' ;

// After an operand, the Tokenizer class reads a slash as division instead.
POINTER          : ('/' KEY_CHARACTER+)+ ;
NAME             : [A-Za-z_@] KEY_CHARACTER* ;
NUMBER           : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? ;
STRING           : '"' QUOTED* '"' | '"""' QUOTED* '"""' | '\'' ~['\r\n]* '\'' ;
SPACE            : [ \t\r\n]+ -> channel(HIDDEN) ;

fragment KEY_CHARACTER : [A-Za-z0-9_.@] ;
fragment QUOTED        : ~["\\] | '\\' . ;
