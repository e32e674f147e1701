// JavaScript, JSX and TypeScript in one LL(1) grammar. Three devices, all in Driver, keep it so:
//
// - An action looks ahead, and retags a word or announces an alternative with a token of no width.
// - END is always there when asked for. It closes whatever is greedy, and an action announces it to
//   stop a loop early, as at a line break.
// - A demanded ';' is forgiven where a semicolon is inserted, and a demanded ',' before a closing
//   bracket.
//
// The grammar is loose: the tree builder and the early errors refuse the rest.
parser grammar ScriptParser;

options {
  tokenVocab = ScriptLexer;
  superClass = Driver;
  contextSuperClass = Phrase;
}

import FlowRules;

program : statements EOF ;

// Statements

statements : {atListItem();} (MORE_ITEMS statement {atListItem();})* ;

statement
  : {statementHints.atStatement();}
    ( BLOCK block
    | DECLARATION declaration
    | LABEL labelled
    | emptyStatement
    | expressionStatement
    | ifStatement
    | forStatement
    | whileStatement
    | doStatement
    | switchStatement
    | jump
    | returnStatement
    | throwStatement
    | tryStatement
    | withStatement
    | debuggerStatement
    )
  ;

block : '{' statements '}' ;
labelled : word ':' statement ;
emptyStatement : ';' ;
expressionStatement : expression ';' ;

ifStatement
  : ifBranch {statementHints.atElse();}
    (MORE_ITEMS 'else' ifBranch {statementHints.atElse();})*
    ('else' statement)? END
  ;
ifBranch : 'if' '(' expression ')' statement ;

forStatement
  : 'for' {allow(AWAIT);} delegating? '(' {statementHints.atForParenthesis();} (MORE_ITEMS forHead)? {allow(OF);}
    (';' test? ';' update? | forIn | forOf) ')' statement
  ;
forHead : {statementHints.atForHead();} (DECLARATION variables | expression) ;
test : expression ;
update : expression ;
forIn : 'in' expression ;
forOf : 'of' assignment ;

whileStatement : 'while' '(' expression ')' statement ;
doStatement : 'do' statement 'while' '(' expression ')' ';'? END ;
switchStatement : 'switch' '(' expression ')' '{' switchCase* '}' ;
switchCase : ('case' test | 'default') ':' statements ;
jump : ('break' | 'continue') {stopAtLineBreak();} label? END ';' ;
label : IDENTIFIER ;
returnStatement : 'return' {stopAtLineBreak();} expression? END ';' ;
throwStatement : 'throw' {forbidLineBreak();} expression ';' ;
tryStatement : 'try' block catchClause? finallyClause? END ;
catchClause : 'catch' ('(' target annotation? ')')? block ;
finallyClause : 'finally' block ;
withStatement : 'with' '(' expression ')' statement ;
debuggerStatement : 'debugger' ';' ;

// Declarations

declaration
  : decorator* {statementHints.atDeclaration();} modifier* {flowHints.atDeclared();}
    ( variableStatement
    | function
    | classDefinition
    | importDeclaration
    | exportDeclaration
    | interfaceDeclaration
    | typeAlias
    | enumDeclaration
    | namespace
    | FLOW flowDeclaration
    )
  ;

variableStatement : variables ';' ;
variables : ('var' | 'let' | 'const' | 'await'? 'using') declarator (',' declarator)* ;
declarator : target {stopAtLineBreak();} definite? END annotation? initializer? ;
target : identifier | array | object ;
initializer : '=' assignment ;

function : async? 'function' generator? identifier? {enterFunction();} signature implementation ;
signature : typeParameters? parameters resultAnnotation? ;
implementation : {statementHints.atImplementation();} (body | ';') ;
body : block ;
parameters : '(' (parameter ',')* ')' ;
parameter
  : decorator* {memberHints.atParameter();} modifier* rest? (target | thisParameter) optional?
    (annotation {allow(THEN);} effect?)? initializer?
  ;
thisParameter : 'this' ;
effect : ('=>' | 'then' identifier ':') effectType {allow(WHEN);} effectCondition? ;
effectType : type ;
effectCondition : 'when' type ;

classDefinition
  : 'class' {memberHints.atClassName();} identifier? typeParameters? superclass?
    {memberHints.atImplements();} ('implements' implemented (',' implemented)*)? classBody
  ;
superclass : 'extends' chain typeArguments? ;
implemented : typeReference ;
classBody : '{' (classMember | ';')* '}' ;
classMember
  : {flowHints.atKey();} decorator* {memberHints.atClassMember();} modifier* {memberHints.atKey();}
    ( {enterFunction();} body
    | INDEX_SIGNATURE indexSignature {memberHints.atSeparator();} ';'
    | variance? generator? key (optional | definite)? {enterFunction(); memberHints.afterClassKey();}
      (METHOD signature implementation | FIELD annotation? initializer? ';')
    )
  ;
key : name | string | number | computedKey ;
computedKey : '[' assignment ']' ;
decorator : '@' chain ;

interfaceDeclaration
  : 'interface' identifier typeParameters? ('extends' extended (',' extended)*)? interfaceBody
  ;
extended : typeReference ;
interfaceBody : {flowHints.atType();} (objectType | FLOW flowObject) ;
typeAlias : 'type' identifier typeParameters? '=' {flowHints.atType();} (type | FLOW flowType) ';' ;
enumDeclaration : 'enum' identifier '{' (enumMember ',')* '}' ;
enumMember : key initializer? ;
namespace : ('namespace' | 'module') (string implementation | namespacePath) | 'global' body ;
namespacePath : identifier ('.' namespacePath | body) ;

// Modules

importDeclaration
  : 'import' {statementHints.atImport();} modifier? {statementHints.atImportClause();}
    ( IMPORT_EQUALS identifier '=' {statementHints.atRequire();} ('require' '(' source ')' | typeName)
    | (importClause 'from')? source {statementHints.atAttributes();} attributes? END
    ) ';'
  ;
importClause : importDefault (',' (importNamespace | importList))? | importNamespace | importList ;
importDefault : identifier ;
importNamespace : '*' 'as' identifier ;
importList : '{' (importNamed ',')* '}' ;
importNamed : {statementHints.atSpecifier();} modifier? exportName {allow(AS);} ('as' identifier)? ;
source : string ;
attributes : ('with' | 'assert') object ;

exportDeclaration
  : 'export' {statementHints.atExport();} modifier?
    (DECLARATION declaration | exportDefault | exportList | exportAll | exportAssignment | exportGlobal)
  ;
exportDefault
  : 'default' {statementHints.atExportDefault();} (DECLARATION declaration | (assignment | FLOW flowType) ';')
  ;
exportList : '{' (exportNamed ',')* '}' {allow(FROM);} reexport? ';' ;
exportNamed : {statementHints.atSpecifier();} modifier? exportName {allow(AS);} ('as' exportName)? ;
exportAll : '*' {allow(AS);} ('as' exportName)? reexport ';' ;
reexport : 'from' source {statementHints.atAttributes();} attributes? END ;
exportAssignment : '=' assignment ';' ;
exportGlobal : 'as' 'namespace' word ';' ;
exportName : name | string ;

// Expressions

expression : assignment (',' assignment)* ;

// An arrow that starts with a name or a parenthesis is read as an operand until its => shows.
assignment
  : {expressionHints.atAssignment();}
    ( yieldExpression
    | ARROW arrow
    | binary {expressionHints.afterBinary();}
      ( assignmentOperator assignment
      | '?' consequent ':' assignment
      | ARROW {enterFunction();} resultAnnotation? arrowBody
      )?
    ) END
  ;
consequent : {enterConsequent();} assignment ;
yieldExpression : 'yield' {stopAtLineBreak();} (delegatingStar? assignment)? END ;
arrow : async? {enterFunction();} (identifier | signature) arrowBody ;
arrowBody : {forbidLineBreak();} '=>' {expressionHints.atArrowBody();} (BLOCK block | assignment) ;

binary
  : operand {expressionHints.atOperator();}
    ((binaryOperator operand | cast) {expressionHints.atOperator();})* END
  ;
cast : ('as' | 'satisfies') {flowHints.atType();} (type | FLOW flowType) ;

operand
  : {expressionHints.atOperand();}
    ((prefixOperator | TYPE_ASSERTION typeAssertion) {expressionHints.atOperand();})*
    chain {stopAtLineBreak();} postfixOperator? END
  ;
typeAssertion : '<' type '>' ;

chain : primary {expressionHints.atLink();} (link {expressionHints.atLink();})* END ;
link
  : '.' name
  | optionalChain (name | index | typeArguments? arguments)
  | index
  | arguments
  | template
  | typeArguments
  | '!'
  ;
index : '[' expression ']' ;
arguments : '(' ((spread | assignment) ',')* ')' ;
spread : '...' assignment ;

primary
  : identifier
  | string
  | number
  | keywordExpression
  | regex
  | template
  | array
  | object
  | parenthesized
  | function
  | classExpression
  | newExpression
  | importExpression
  | jsxElement
  ;

keywordExpression : 'this' | 'super' | 'null' | 'true' | 'false' | PRIVATE_NAME ;
regex : ('/' | '/=') {expressionHints.inRegex();} REGEX_REST ;
template
  : wholeTemplate
  | templateHead expression {resumeTemplate();}
    (templateMiddle expression {resumeTemplate();})* templateTail
  ;
wholeTemplate : TEMPLATE ;
templateHead : TEMPLATE_HEAD ;
templateMiddle : TEMPLATE_MIDDLE ;
templateTail : TEMPLATE_TAIL ;

// Patterns are read as these literals, and converted.
array : '[' (hole | (spread | assignment) ',')* ']' ;
hole : ',' ;
object : '{' ((spread | property) ',')* '}' ;
property
  : {memberHints.atProperty();} modifier* generator? key
    (':' assignment | initializer | {enterFunction();} signature body)?
  ;

parenthesized : '(' (parenthesizedItem ',')* ')' ;
parenthesizedItem : rest? assignment optional? (annotation {allow(THEN);} effect? initializer?)? ;
classExpression : decorator* classDefinition ;
newExpression : 'new' ('.' name | {expressionHints.atOperand();} chain arguments?) END ;
importExpression : 'import' ('.' name | arguments) ;

assignmentOperator
  : '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '**=' | '<<=' | '>>=' | '>>>=' | '&=' | '|=' | '^='
  | '&&=' | '||=' | '??='
  ;
binaryOperator
  : '??' | '||' | '&&' | '|' | '^' | '&' | '==' | '!=' | '===' | '!==' | '<' | '>' | '<=' | '>='
  | 'instanceof' | 'in' | '<<' | '>>' | '>>>' | '+' | '-' | '*' | '/' | '%' | '**'
  ;
prefixOperator : '!' | '~' | '+' | '-' | '++' | '--' | 'typeof' | 'void' | 'delete' | 'await' ;
postfixOperator : '++' | '--' ;

// JSX

jsxElement
  : '<' {jsxHints.inTag();}
    (jsxName typeArguments? {jsxHints.inTag();} ((jsxAttribute | jsxSpread) {jsxHints.inTag();})*)?
    ( '/' '>'
    | '>' {jsxHints.inElement();} ((jsxText | jsxHole | jsxElement) {jsxHints.inElement();})*
      CLOSING_TAG jsxClosingTag {jsxHints.afterClosingTag();}
    )
  ;
jsxClosingTag : '<' '/' {jsxHints.inTag();} jsxName? '>' ;
jsxName : JSX_NAME ('.' name)* ;
jsxAttribute : JSX_NAME ('=' {jsxHints.inTag();} jsxValue)? ;
jsxValue : jsxString | jsxHole | jsxElement ;
jsxString : JSX_STRING ;
jsxSpread : '{' spread '}' ;
jsxHole : '{' (spread | expression)? '}' ;
jsxText : JSX_TEXT ;

// Types

annotation : ':' {flowHints.atType();} (type | FLOW flowType) ;
resultAnnotation
  : ':' {flowHints.atType();} (resultType | FLOW (flowResult flowChecks? | flowChecks) END)
  ;
resultType : {typeHints.atResultType();} (PREDICATE predicate | type) ;
predicate : asserts? word {typeHints.atIs();} ('is' type)? END ;

type
  : {typeHints.atType();}
    (functionType | unionType {stopAtLineBreak();} ('extends' extendsType '?' type ':' type)?) END
  ;
extendsType : {typeHints.atType();} (functionType | unionType) ;
functionType : (modifier? 'new')? typeParameters? parameters '=>' resultType ;
unionType : typeJoiner? typeOperand (typeJoiner typeOperand)* END ;
typeJoiner : '|' | '&' ;

typeOperand
  : {typeHints.atOperand();}
    (typeOperation | inferType | primaryType {stopAtLineBreak();} (typeIndex {stopAtLineBreak();})*) END
  ;
typeOperation : ('keyof' | 'readonly' | 'unique') typeOperand ;
inferType : 'infer' word {typeHints.atInferConstraint();} ('extends' extendsType)? END ;
typeIndex : '[' type? ']' ;

primaryType
  : typeReference
  | literalType
  | templateType
  | typeQuery
  | importType
  | tupleType
  | objectType
  | MAPPED mappedType
  | PARENTHESIZED parenthesizedType
  ;

typeReference : typeName {typeHints.atArguments();} typeArguments? END ;
typeName : (IDENTIFIER | 'this' | 'void' | 'null' | 'const') ('.' name)* END ;
literalType : string | '-'? number | 'true' | 'false' ;
templateType
  : wholeTemplate
  | templateHead type {resumeTemplate();} (templateMiddle type {resumeTemplate();})* templateTail
  ;
typeQuery
  : 'typeof' (importType | typeName {typeHints.atArguments();} typeArguments?) END
  ;
importType
  : 'import' '(' source ',' (importOptions ',')? ')' ('.' {typeHints.atName();} typeName)?
    {typeHints.atArguments();} typeArguments? END
  ;
importOptions : object ;
tupleType : '[' {atListItem();} (MORE_ITEMS tupleElement ',' {atListItem();})* ']' ;
tupleElement : rest? {typeHints.atTupleElement();} (LABEL word optional? ':')? type optional? ;
parenthesizedType : '(' type ')' ;

objectType : '{' typeMember* '}' ;
typeMember
  : {memberHints.atTypeMember();} modifier* {memberHints.atTypeKey();}
    ( signature
    | CONSTRUCT 'new' signature
    | INDEX_SIGNATURE indexSignature
    | key optional? (signature | annotation)?
    ) {memberHints.atSeparator();} ';'
  ;
indexSignature : '[' parameter ',' ']' annotation ;
mappedType
  : '{' {allow(READONLY);} mappedReadonly? '[' word 'in' type {allow(AS);} ('as' type)? ']'
    mappedOptional? annotation? {memberHints.atSeparator();} ';' '}'
  ;
mappedReadonly : ('+' | '-')? 'readonly' ;
mappedOptional : ('+' | '-')? '?' ;

typeParameters
  : '<' {flowHints.atType();} ((typeParameter ',')+ | FLOW (flowTypeParameter ',')+) '>'
  ;
typeParameter : {memberHints.atTypeParameter();} modifier* word constraint? ('=' type)? ;
constraint : 'extends' type ;
typeArguments : '<' {flowHints.atType();} ((type ',')+ | FLOW (flowType ',')*) '>' ;

// Marks: each sets a flag on the node around it.

modifier : MODIFIER ;
async : 'async' ;
asserts : 'asserts' ;
generator : '*' ;
delegating : 'await' ;
delegatingStar : '*' ;
optional : '?' ;
optionalChain : '?.' ;
definite : '!' ;
rest : '...' ;

// Words

identifier : IDENTIFIER ;
string : STRING ;
number : NUMBER | BIGINT ;

// A name that becomes the text of the node around it.
word : name ;

name
  : IDENTIFIER | PRIVATE_NAME
  | 'break' | 'case' | 'catch' | 'class' | 'const' | 'continue' | 'debugger' | 'default' | 'delete'
  | 'do' | 'else' | 'enum' | 'export' | 'extends' | 'false' | 'finally' | 'for' | 'function' | 'if'
  | 'import' | 'in' | 'instanceof' | 'new' | 'null' | 'return' | 'super' | 'switch' | 'this'
  | 'throw' | 'true' | 'try' | 'typeof' | 'var' | 'void' | 'while' | 'with'
  ;
