// The tokens of JavaScript, JSX and TypeScript. No rule has a predicate or an action: Tokens skips
// space and comments, and picks the mode that the parser asks for.
lexer grammar ScriptLexer;

tokens {
  // Never lexed. A word is retagged as a modifier; the rest have no width, and announce to the
  // parser what a look ahead has found.
  MODIFIER, END, MORE_ITEMS, BLOCK, DECLARATION, LABEL, ARROW, METHOD, FIELD, CONSTRUCT,
  INDEX_SIGNATURE, IMPORT_EQUALS, TYPE_ASSERTION, PREDICATE, MAPPED, PARENTHESIZED, CLOSING_TAG,
  UNCLOSED_COMMENT, FLOW
}

IDENTIFIER : Word ;
PRIVATE_NAME : '#' Word ;
NUMBER : Number ;
BIGINT : (Integer | Prefixed) 'n' ;
MALFORMED_NUMBER : Number WordPart+ ;
STRING : '"' (~["\\\r\n] | Escape)* '"' | '\'' (~['\\\r\n] | Escape)* '\'' ;
TEMPLATE : '`' TemplateText '$'* '`' ;
TEMPLATE_HEAD : '`' TemplateText '$'+ '{' ;

OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;
OPEN_PAREN : '(' ;
CLOSE_PAREN : ')' ;
OPEN_BRACKET : '[' ;
CLOSE_BRACKET : ']' ;
SEMICOLON : ';' ;
COMMA : ',' ;
DOT : '.' ;
ELLIPSIS : '...' ;
QUESTION : '?' ;
QUESTION_DOT : '?.' ;
COLON : ':' ;
FAT_ARROW : '=>' ;
AT : '@' ;
LESS : '<' ;
GREATER : '>' ;
LESS_EQUAL : '<=' ;
EQUAL : '==' ;
NOT_EQUAL : '!=' ;
SAME : '===' ;
NOT_SAME : '!==' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' ;
PERCENT : '%' ;
POWER : '**' ;
INCREMENT : '++' ;
DECREMENT : '--' ;
SHIFT_LEFT : '<<' ;
AMPERSAND : '&' ;
BAR : '|' ;
CARET : '^' ;
BANG : '!' ;
TILDE : '~' ;
AND : '&&' ;
OR : '||' ;
COALESCE : '??' ;
ASSIGN : '=' ;
PLUS_ASSIGN : '+=' ;
MINUS_ASSIGN : '-=' ;
STAR_ASSIGN : '*=' ;
SLASH_ASSIGN : '/=' ;
PERCENT_ASSIGN : '%=' ;
POWER_ASSIGN : '**=' ;
SHIFT_LEFT_ASSIGN : '<<=' ;
AMPERSAND_ASSIGN : '&=' ;
BAR_ASSIGN : '|=' ;
CARET_ASSIGN : '^=' ;
AND_ASSIGN : '&&=' ;
OR_ASSIGN : '||=' ;
COALESCE_ASSIGN : '??=' ;
UNEXPECTED : . ;

// Any character beyond ASCII but space may be in a word here; Literals checks it.
fragment Word : WordStart WordPart* ;
fragment WordStart
  : [a-zA-Z_$]
  | '\\u' ('{' Hex+ '}' | Hex Hex Hex Hex)
  | ~[\u0000-\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF]
  ;
fragment WordPart : WordStart | [0-9] ;
fragment Number
  : ((Integer | '0' [0-9]* [89] [0-9]*) ('.' Digits?)? | '.' Digits) ([eE] [+\-]? Digits)?
  | '0' [0-7]+
  | Prefixed
  ;
fragment Integer : '0' | [1-9] ('_'? [0-9])* ;
fragment Digits : [0-9] ('_'? [0-9])* ;
fragment Prefixed : '0' ([xX] Hex ('_'? Hex)* | [oO] [0-7] ('_'? [0-7])* | [bB] [01] ('_'? [01])*) ;
fragment Hex : [0-9a-fA-F] ;
fragment Escape : '\\' ('\r\n' | .) ;
fragment TemplateText : ('$'* (~[`\\${] | '\\' .) | '{')* ;

// Types close one > at a time, so the longer operators are lexed only where an operator is due.
mode IN_OPERATOR;
GREATER_EQUAL : '>=' ;
SHIFT_RIGHT : '>>' ;
SHIFT_UNSIGNED : '>>>' ;
SHIFT_RIGHT_ASSIGN : '>>=' ;
SHIFT_UNSIGNED_ASSIGN : '>>>=' ;

mode IN_TEMPLATE;
TEMPLATE_MIDDLE : '}' TemplateText '$'+ '{' ;
TEMPLATE_TAIL : '}' TemplateText '$'* '`' ;
UNCLOSED_TEMPLATE : . ;

// What follows the opening slash.
mode IN_REGEX;
REGEX_REST : (~[/[\\\r\n\u2028\u2029] | RegexEscape | RegexClass)+ '/' WordPart* ;
UNCLOSED_REGEX : . ;
fragment RegexClass : '[' (~[\]\\\r\n\u2028\u2029] | RegexEscape)* ']' ;
fragment RegexEscape : '\\' ~[\r\n\u2028\u2029] ;

mode IN_TAG;
JSX_NAME : JsxWord (':' JsxWord)? ;
JSX_STRING : '"' ~["]* '"' | '\'' ~[']* '\'' ;
UNCLOSED_JSX_STRING : . ;
fragment JsxWord : WordStart (WordPart | '-')* ;

mode IN_ELEMENT;
JSX_TEXT : ~[<{]+ ;

// The last two modes are never entered. Looking words up in a table (Spellings) keeps the automaton
// small, and so quick to warm up.
mode RESERVED_WORDS;
BREAK : 'break' ;
CASE : 'case' ;
CATCH : 'catch' ;
CLASS : 'class' ;
CONST : 'const' ;
CONTINUE : 'continue' ;
DEBUGGER : 'debugger' ;
DEFAULT : 'default' ;
DELETE : 'delete' ;
DO : 'do' ;
ELSE : 'else' ;
ENUM : 'enum' ;
EXPORT : 'export' ;
EXTENDS : 'extends' ;
FALSE : 'false' ;
FINALLY : 'finally' ;
FOR : 'for' ;
FUNCTION : 'function' ;
IF : 'if' ;
IMPORT : 'import' ;
IN : 'in' ;
INSTANCEOF : 'instanceof' ;
NEW : 'new' ;
NULL : 'null' ;
RETURN : 'return' ;
SUPER : 'super' ;
SWITCH : 'switch' ;
THIS : 'this' ;
THROW : 'throw' ;
TRUE : 'true' ;
TRY : 'try' ;
TYPEOF : 'typeof' ;
VAR : 'var' ;
VOID : 'void' ;
WHILE : 'while' ;
WITH : 'with' ;

// These are identifiers until promoted.
mode CONTEXTUAL_WORDS;
AS : 'as' ;
ASSERT : 'assert' ;
ASSERTS : 'asserts' ;
ASYNC : 'async' ;
AWAIT : 'await' ;
FROM : 'from' ;
GLOBAL : 'global' ;
IMPLEMENTS : 'implements' ;
INFER : 'infer' ;
INTERFACE : 'interface' ;
IS : 'is' ;
KEYOF : 'keyof' ;
LET : 'let' ;
MODULE : 'module' ;
NAMESPACE : 'namespace' ;
OF : 'of' ;
READONLY : 'readonly' ;
REQUIRE : 'require' ;
SATISFIES : 'satisfies' ;
THEN : 'then' ;
TYPE : 'type' ;
UNIQUE : 'unique' ;
USING : 'using' ;
WHEN : 'when' ;
YIELD : 'yield' ;
