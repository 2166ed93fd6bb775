/**
 * One operand of an instruction or a directive. Lines are cut into statements and operands before they get here,
 * because macros and conditions work on text that need not parse. One token decides every choice.
 */
grammar Operand;

operand : expression '@plt'? ('(' base=NAME ')')? EOF ;

// GNU's precedence, loosest first. Unlike in C, a shift binds as tightly as a product, and & tighter than +.
expression  : conjunction ('||' conjunction)* ;
conjunction : comparison ('&&' comparison)* ;
comparison  : sum (('==' | '!=' | '<>' | '<' | '<=' | '>' | '>=') sum)* ;
sum         : bitwise (('+' | '-') bitwise)* ;
bitwise     : product (('|' | '&' | '^' | '!') product)* ;
product     : term (('*' | '/' | '%' | '<<' | '>>') term)* ;

term
    : prefixes+=('-' | '+' | '~' | '!')*
      ( NUMBER | CHARACTER | name=NAME | STRING+ | ('%' relocation=NAME)? OPEN expression CLOSE )
    ;

OPEN  : '(' ;
CLOSE : ')' ;

// Anything that starts with a digit, so that a bad number gets a message of its own. 1f and 1b are labels.
NUMBER    : [0-9] (LETTER | [0-9])* ;
NAME      : LETTER (LETTER | [0-9])* ;
CHARACTER : '\'' ('\\' . | ~'\\') '\''? ;
STRING    : '"' ('\\' . | ~["\\])* '"' ;
SPACE     : [ \t]+ -> skip ;
STRAY     : . ;

fragment LETTER : [a-zA-Z_.$\u0080-\u{10FFFF}] ;
