package typeshift.internal.syntax;

/**
 * The kinds of node. Each lists the {@link Role}s of its children in source order: {@code ?} marks
 * an optional child, {@code *} and {@code +} repeated ones. A key is a NAME, a string, a number, a
 * bigint or a computed key.
 */
public enum Kind {
  /** ITEM*. Spans the whole text. */
  PROGRAM,
  /** ITEM*. */
  BLOCK,
  /** A lone semicolon. */
  EMPTY,
  /** VALUE. Directives are of this kind too. */
  EXPRESSION_STATEMENT,
  /** ITEM+ declarators; text: var, let, const, using or await using. Holds its semicolon. */
  VARIABLES,
  /** TARGET (identifier or pattern), TYPE?, VALUE?. */
  DECLARATOR,
  /** TEST, THEN, ELSE?. */
  IF,
  /** INIT? (variables or an expression), TEST?, UPDATE?, BODY. */
  FOR,
  /** TARGET (variables or an assignment target), VALUE, BODY. */
  FOR_IN,
  /** TARGET (variables or an assignment target), VALUE, BODY. */
  FOR_OF,
  /** TEST, BODY. */
  WHILE,
  /** BODY, TEST. */
  DO_WHILE,
  /** VALUE, ITEM* cases. */
  SWITCH,
  /** TEST? (none for default), ITEM*. */
  CASE,
  /** Text: the label, or empty. */
  BREAK,
  /** Text: the label, or empty. */
  CONTINUE,
  /** BODY; text: the label. */
  LABELLED,
  /** VALUE?. */
  RETURN,
  /** VALUE. */
  THROW,
  /** BODY, HANDLER?, FINALIZER?. */
  TRY,
  /** TARGET?, TYPE?, BODY. */
  CATCH,
  /** OBJECT, BODY. */
  WITH,
  /** No children. */
  DEBUGGER,
  /** NAME?, TYPE_PARAMETERS?, PARAMETERS, TYPE? (the result), BODY? (none on an overload). */
  FUNCTION_DECLARATION,
  /** As a function declaration. */
  FUNCTION_EXPRESSION,
  /** TYPE_PARAMETERS?, PARAMETERS, TYPE?, BODY (a block or an expression). */
  ARROW,
  /**
   * DECORATOR*, KEY, then as a function. In a class, object literal, interface or object type;
   * accessors too.
   */
  METHOD,
  /** KEY, PARAMETERS, BODY?. */
  CONSTRUCTOR,
  /** ITEM*. Spans its parentheses; for a bare arrow parameter, that parameter alone. */
  PARAMETER_LIST,
  /** DECORATOR*, TARGET (identifier, pattern or THIS), TYPE?, EFFECT?, VALUE? (the default). */
  PARAMETER,
  /** NAME? (the name after then), TYPE (the shape afterwards), TEST? (the type after when). */
  DECLARED_EFFECT,
  /**
   * DECORATOR*, NAME?, TYPE_PARAMETERS?, EXTENDS? (an expression), TYPE_ARGUMENTS?, IMPLEMENTS*,
   * BODY.
   */
  CLASS_DECLARATION,
  /** As a class declaration. */
  CLASS_EXPRESSION,
  /** ITEM*: methods, constructors, fields, static blocks, index signatures. Spans its braces. */
  CLASS_BODY,
  /** DECORATOR*, KEY, TYPE?, VALUE?. In a class, interface or object type. */
  FIELD,
  /** BODY. */
  STATIC_BLOCK,
  /** VALUE. */
  DECORATOR,
  /** ITEM* (default, namespace and named imports), SOURCE, ATTRIBUTE? (an object literal). */
  IMPORT,
  /** NAME. */
  IMPORT_DEFAULT,
  /** NAME. */
  IMPORT_NAMESPACE,
  /** NAME (the local identifier); text: the imported name. */
  IMPORT_NAMED,
  /** NAME, then SOURCE for require, or VALUE (a type name). */
  IMPORT_EQUALS,
  /** VALUE (a declaration). */
  EXPORT_DECLARATION,
  /** VALUE (a function, class or interface declaration, or an expression). */
  EXPORT_DEFAULT,
  /** ITEM*, SOURCE?, ATTRIBUTE?. */
  EXPORT_LIST,
  /**
   * VALUE (an identifier; a NAME or string when the list has a source); text: the exported name.
   */
  EXPORT_NAMED,
  /** SOURCE, ATTRIBUTE?, NAME? (a NAME or string, after as). */
  EXPORT_ALL,
  /** VALUE, of {@code export =}. */
  EXPORT_ASSIGNMENT,
  /** Text: the name. */
  EXPORT_AS_NAMESPACE,
  /** A name that binds or refers to something in a scope; text: the name, with escapes decoded. */
  IDENTIFIER,
  /** A name outside any scope: a key, a member after a dot; text: the name, with # when private. */
  NAME,
  /** VALUE. Spans its brackets. */
  COMPUTED_KEY,
  /** No children. */
  THIS,
  /** No children. */
  SUPER,
  /** No children. */
  NULL,
  /** Text: true or false. */
  BOOLEAN,
  /** Text: the value as JavaScript prints it, so 0x10 has 16. */
  NUMBER,
  /** Text: the decimal digits. */
  BIGINT,
  /**
   * Text: the value, with escapes decoded. Also a plain template that is given to {@code require}.
   */
  STRING,
  /** Text: as written. */
  REGEX,
  /** ITEM+: chunks and expressions in turn, starting and ending with a chunk. */
  TEMPLATE,
  /** Text: as written. Spans the text between the delimiters, which may be empty. */
  TEMPLATE_CHUNK,
  /** CALLEE, TYPE_ARGUMENTS?, VALUE (a template). */
  TAGGED_TEMPLATE,
  /** ITEM*: expressions, spreads and holes. */
  ARRAY,
  /** An omitted array element. */
  HOLE,
  /** ITEM*: properties, methods and spreads. */
  OBJECT,
  /**
   * KEY, VALUE. In a literal or a pattern. A shorthand has a NAME key and a value that starts at
   * the same place.
   */
  PROPERTY,
  /** VALUE. In a pattern it is the rest element. */
  SPREAD,
  /** ITEM*: targets, defaults, spreads and holes. Binds or assigns. */
  ARRAY_PATTERN,
  /** ITEM*: properties and a spread. Binds or assigns. */
  OBJECT_PATTERN,
  /** TARGET, VALUE: an element of a pattern with its default. */
  DEFAULTED,
  /** VALUE. */
  PARENTHESIZED,
  /** OBJECT, KEY (a NAME); text: the name. */
  MEMBER,
  /** OBJECT, KEY (an expression). */
  INDEX,
  /** CALLEE, TYPE_ARGUMENTS?, ARGUMENT*. */
  CALL,
  /** CALLEE, TYPE_ARGUMENTS?, ARGUMENT*. */
  NEW,
  /** ARGUMENT+. */
  IMPORT_CALL,
  /** Text: new.target or import.meta. */
  META_PROPERTY,
  /** OPERAND; text: the operator, such as typeof, void, delete or !. */
  UNARY,
  /** OPERAND; text: ++ or --. */
  UPDATE,
  /** LEFT, RIGHT; text: the operator, logical ones, in and instanceof too. */
  BINARY,
  /** TARGET, VALUE; text: the operator. */
  ASSIGNMENT,
  /** TEST, THEN, ELSE. */
  CONDITIONAL,
  /** ITEM+. */
  SEQUENCE,
  /** OPERAND. */
  AWAIT,
  /** OPERAND?. */
  YIELD,
  /** VALUE, TYPE. Also the prefix form with angle brackets, which has the PREFIX flag. */
  AS,
  /** VALUE, TYPE. */
  SATISFIES,
  /** VALUE. */
  NON_NULL,
  /** VALUE, TYPE_ARGUMENTS. */
  INSTANTIATION,
  /**
   * NAME? (an identifier, member or THIS for a component, a NAME for a tag; none for a fragment),
   * TYPE_ARGUMENTS?, ATTRIBUTE* (attributes and spreads), ITEM*.
   */
  JSX_ELEMENT,
  /** VALUE? (a string, hole or element); text: the name. */
  JSX_ATTRIBUTE,
  /** VALUE? (an expression or a spread). Spans its braces. */
  JSX_HOLE,
  /** Text: as written. */
  JSX_TEXT,
  /** NAME, TYPE_PARAMETERS?, EXTENDS* (type references), BODY (an object type). */
  INTERFACE,
  /** NAME, TYPE_PARAMETERS?, TYPE. */
  TYPE_ALIAS,
  /** NAME, ITEM*. */
  ENUM,
  /** KEY, VALUE?. */
  ENUM_MEMBER,
  /**
   * NAME? (an identifier, or a string for a module; none for global), BODY? (a block, or a
   * namespace for a dotted name).
   */
  NAMESPACE,
  /** ITEM+. Spans its angle brackets. */
  TYPE_PARAMETER_LIST,
  /** CONSTRAINT?, TYPE? (the default); text: the name. */
  TYPE_PARAMETER,
  /** ITEM+. Spans its angle brackets. */
  TYPE_ARGUMENT_LIST,
  /** Text: any, string, void, null, this, const, intrinsic and the like. */
  KEYWORD_TYPE,
  /** VALUE (a string, number, bigint or boolean, or a negated number). */
  LITERAL_TYPE,
  /** NAME (a type name), TYPE_ARGUMENTS?. */
  TYPE_REFERENCE,
  /** Text: the name with its dots, such as NodeJS.Timeout. */
  TYPE_NAME,
  /** NAME (a type name), TYPE_ARGUMENTS?. */
  TYPE_QUERY,
  /** SOURCE, NAME? (a type name), TYPE_ARGUMENTS?; the TYPEOF flag when typeof precedes it. */
  IMPORT_TYPE,
  /** TYPE. */
  ARRAY_TYPE,
  /** ITEM* tuple elements. */
  TUPLE_TYPE,
  /** TYPE; text: the label, or empty. */
  TUPLE_ELEMENT,
  /** ITEM+. */
  UNION_TYPE,
  /** ITEM+. */
  INTERSECTION_TYPE,
  /** TYPE_PARAMETERS?, PARAMETERS, TYPE. */
  FUNCTION_TYPE,
  /** TYPE_PARAMETERS?, PARAMETERS, TYPE. */
  CONSTRUCTOR_TYPE,
  /** ITEM*: fields, methods and signatures. Spans its braces. */
  OBJECT_TYPE,
  /** TYPE_PARAMETERS?, PARAMETERS, TYPE?. */
  CALL_SIGNATURE,
  /** TYPE_PARAMETERS?, PARAMETERS, TYPE?. */
  CONSTRUCT_SIGNATURE,
  /** KEY (a parameter), TYPE. */
  INDEX_SIGNATURE,
  /** CONSTRAINT, KEY? (the type after as), TYPE?; text: the key's name. */
  MAPPED_TYPE,
  /** LEFT, RIGHT (after extends), THEN, ELSE. */
  CONDITIONAL_TYPE,
  /** CONSTRAINT?; text: the name. */
  INFER_TYPE,
  /** OBJECT, KEY. */
  INDEXED_TYPE,
  /** TYPE; text: keyof, readonly or unique. */
  TYPE_OPERATOR,
  /** TYPE?; text: the parameter's name, or this. */
  TYPE_PREDICATE,
  /** ITEM+: chunks and types in turn. */
  TEMPLATE_TYPE,
  /** TYPE. */
  PARENTHESIZED_TYPE;

  /** Whether nodes of this kind have parameters and may have a body of code. */
  public boolean isFunction() {
    return switch (this) {
      case FUNCTION_DECLARATION, FUNCTION_EXPRESSION, ARROW, METHOD, CONSTRUCTOR -> true;
      default -> false;
    };
  }

  /** Whether this is a class declaration or expression. */
  public boolean isClass() {
    return this == CLASS_DECLARATION || this == CLASS_EXPRESSION;
  }

  public boolean isLoop() {
    return this == FOR || this == FOR_IN || this == FOR_OF || this == WHILE || this == DO_WHILE;
  }
}
