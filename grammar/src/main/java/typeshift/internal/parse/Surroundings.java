package typeshift.internal.parse;

/** What the code around a phrase changes about how it is read, as bits. */
final class Surroundings {
  /** {@code await} is an operator. */
  static final int AWAIT = 1;

  /** {@code yield} is an operator. */
  static final int YIELD = 2;

  static final int IN_FUNCTION = 4;

  /** In the head of a {@code for}, where {@code in} is no operator. */
  static final int NO_IN = 8;

  /** Between the {@code ?} and the {@code :} of a conditional. */
  static final int CONSEQUENT = 16;

  /** The bits that any bracket ends. */
  static final int UNTIL_BRACKET = NO_IN | CONSEQUENT;

  private Surroundings() {}

  /** What a phrase of the rule takes over from the one around it. */
  static int inherit(int rule, int outer) {
    return switch (rule) {
      case ScriptParser.RULE_expression,
          ScriptParser.RULE_assignment,
          ScriptParser.RULE_binary,
          ScriptParser.RULE_yieldExpression,
          ScriptParser.RULE_arrow,
          ScriptParser.RULE_arrowBody,
          ScriptParser.RULE_variables,
          ScriptParser.RULE_declarator,
          ScriptParser.RULE_initializer ->
          outer;
      default -> outer & ~UNTIL_BRACKET;
    };
  }
}
