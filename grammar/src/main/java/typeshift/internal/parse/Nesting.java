package typeshift.internal.parse;

/** The limits on depth that keep the parser, and every later walk, within its stack. */
final class Nesting {
  /** Statements, expressions and types within each other. A nested callback takes three levels. */
  static final int LIMIT = 20_000;

  /** The height of the syntax tree, to which each term of a flat chain adds. */
  static final int TREE_LIMIT = 100_000;

  static final String MESSAGE =
      "this code is too deep: the limits are 20,000 levels of nesting and 100,000 terms in a chain";

  /** Ends the parse, even in the middle of a speculation. */
  static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int start;
    final int end;

    TooDeep(int start, int end) {
      super(null, null, false, false);
      this.start = start;
      this.end = end;
    }
  }

  private Nesting() {}

  /** Whether the rule is a level. Every cycle of rules passes through one that is. */
  static boolean counts(int rule) {
    return switch (rule) {
      case ScriptParser.RULE_statement,
          ScriptParser.RULE_exportDeclaration,
          ScriptParser.RULE_namespacePath,
          ScriptParser.RULE_assignment,
          ScriptParser.RULE_newExpression,
          ScriptParser.RULE_classExpression,
          ScriptParser.RULE_jsxElement,
          ScriptParser.RULE_parameters,
          ScriptParser.RULE_type,
          ScriptParser.RULE_typeOperation,
          ScriptParser.RULE_flowPrefixed,
          ScriptParser.RULE_flowResult,
          ScriptParser.RULE_inferType ->
          true;
      default -> false;
    };
  }
}
