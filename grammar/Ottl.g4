// One statement or condition of the OpenTelemetry Transformation Language.
//
// Conditions and values share one ladder of operators, so two tokens decide every choice. What may stand where
// (a string in a sum, a comparison as an argument) is the translator's to say, in better words than a parser has.
grammar Ottl;

entry       : disjunction (WHERE disjunction)? EOF ;

disjunction : conjunction (OR conjunction)* ;
conjunction : comparison (AND comparison)* ;
comparison  : NOT? sum (COMPARISON sum)? ;
sum         : product (operators+=('+' | '-') product)* ;
product     : signed (operators+=('*' | '/') signed)* ;
signed      : sign=('+' | '-')? primary ;

primary
    : token=(STRING | INTEGER | FLOAT | BYTES | TRUE | FALSE | NIL)             # literal
    | name=(NAME | CAPITALIZED_NAME) '(' (argument (',' argument)*)? ')' key*   # invocation
    | NAME ('.' NAME)* key*                                                     # path
    | CAPITALIZED_NAME                                                          # symbol
    | '(' disjunction ')'                                                       # group
    | '[' (sum (',' sum)*)? ']'                                                 # list
    | '{' (pair (',' pair)* ','?)? '}'                                          # map
    ;

argument : (NAME '=')? sum ;
key      : '[' sum ']' ;
pair     : STRING ':' sum ;

WHERE : 'where' ;
OR    : 'or' ;
AND   : 'and' ;
NOT   : 'not' ;
TRUE  : 'true' ;
FALSE : 'false' ;
NIL   : 'nil' ;

COMPARISON : '==' | '!=' | '<' | '<=' | '>' | '>=' ;

BYTES   : '0x' [0-9a-fA-F]+ ;
FLOAT   : (DIGIT+ '.' DIGIT* | '.' DIGIT+) ([eE] [+-]? DIGIT+)? ;
INTEGER : DIGIT+ ;
STRING  : '"' ('\\' . | ~["\\])* '"' ;

NAME             : [a-z] [a-zA-Z0-9_]* ;
CAPITALIZED_NAME : [A-Z] [a-zA-Z0-9_]* ;

// No rule takes these. They are tokens so that the message can say what to write instead.
FOREIGN : '&&' | '||' | '!' | '%' | ';' | '#' ~[\n]* ;

COMMENT_LINE : '\n' [ \t]* '#' ~[\n]* -> skip ;
SPACE        : ([ \t\r\f]+ | '\n') -> skip ;

fragment DIGIT : [0-9] ;
