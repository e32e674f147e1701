// Flow's types and declarations. ScriptParser enters these rules only after the token FLOW, which
// FlowHints announces in a Flow file alone. They build no tree: FlowReader translates their phrases.
parser grammar FlowRules;

flowType : flowUnion {stopAtLineBreak();} ('extends' flowUnion '?' flowType ':' flowType)? END ;
flowUnion
  : typeJoiner? flowOperand {flowHints.atJoiner();} (typeJoiner flowOperand {flowHints.atJoiner();})* END
  ;

// With the arrow, it is a function whose one parameter has no parentheses.
flowOperand : flowPrefixed {flowHints.atArrow();} ('=>' flowResult)? END ;
flowPrefixed
  : {flowHints.atPrefix();}
    (flowMaybe | flowOperation | flowPrimary {stopAtLineBreak();} (flowIndex {stopAtLineBreak();})*) END
  ;
flowMaybe : '?' flowPrefixed ;
flowOperation : ('keyof' | 'readonly' | 'infer') flowPrefixed ;
flowIndex : optionalChain? '[' flowType? ']' ;

flowPrimary
  : flowReference
  | literalType
  | flowExistential
  | flowQuery
  | flowGroup
  | flowTuple
  | flowObject
  | flowInterface
  ;
flowReference : typeName {typeHints.atArguments();} typeArguments? END ;
flowExistential : '*' ;
flowQuery : 'typeof' (flowReference | '(' flowReference ')') ;
flowInterface : 'interface' ('extends' flowReference (',' flowReference)*)? flowObject ;

// A type in parentheses, or with the arrow a function.
flowGroup : typeParameters? flowParameters {flowHints.atGroupArrow();} ('=>' flowResult)? END ;
flowParameters : '(' {flowHints.atItem();} (MORE_ITEMS flowParameter ',' {flowHints.atItem();})* ')' ;
flowTuple : '[' {flowHints.atItem();} (MORE_ITEMS flowParameter ',' {flowHints.atItem();})* ']' ;
flowParameter : rest? {typeHints.atTupleElement();} (LABEL word optional? ':')? flowType ;
flowResult : {flowHints.atResult();} (PREDICATE flowGuard | flowType) ;
flowGuard : modifier? word {typeHints.atIs();} ('is' flowType)? END ;
flowChecks : '%' word {stopAtLineBreak();} ('(' expression ')')? END ;

flowObject
  : '{' {flowHints.atObject();} (FLOW exactBar)? {flowHints.atItem();}
    (MORE_ITEMS flowMember (',' | ';')? {flowHints.atItem();})* exactBar? '}'
  ;
exactBar : '|' ;
flowMember
  : {flowHints.atMember();} modifier* variance? {flowHints.atKey();}
    (flowSpread | flowMethod | (flowIndexer | flowKey) optional? (flowMethod | ':' flowType))
  ;
flowSpread : '...' {flowHints.atJoiner();} flowType? END ;
flowIndexer : '[' {flowHints.atIndexer();} (LABEL word ':' | MAPPED word 'in')? flowType ']' ;
flowKey : name | string | number ;
flowMethod : typeParameters? flowParameters ':' flowResult ;
variance : '+' | '-' ;

flowTypeParameter
  : {memberHints.atTypeParameter();} modifier* variance? word flowBound? ('=' flowType)?
  ;
flowBound : (':' | 'extends') flowType ;

flowDeclaration : flowFunction | flowClass | flowOpaque | flowModuleExports ;
flowFunction : 'function' identifier? flowMethod flowChecks? ';' ;
flowClass : 'class' identifier typeParameters? flowHeritage* flowObject ;
flowHeritage : ('extends' | IDENTIFIER) flowReference (',' flowReference)* ;
flowOpaque : IDENTIFIER 'type' identifier typeParameters? flowBound? ('=' flowType)? ';' ;
flowModuleExports : 'module' '.' name ':' flowType ';' ;
