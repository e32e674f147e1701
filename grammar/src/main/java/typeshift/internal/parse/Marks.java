package typeshift.internal.parse;

import typeshift.internal.syntax.Flag;

/** The flags that the grammar's marks stand for. */
final class Marks {
  private Marks() {}

  /** The bit that a phrase of the rule sets on the one around it; 0 if it is no mark. */
  static int of(int rule, String spelling) {
    return switch (rule) {
      case ScriptParser.RULE_modifier, ScriptParser.RULE_async -> ofModifier(spelling);
      case ScriptParser.RULE_asserts -> Flag.ASSERTS.bit();
      case ScriptParser.RULE_generator -> Flag.GENERATOR.bit();
      case ScriptParser.RULE_delegating, ScriptParser.RULE_delegatingStar -> Flag.DELEGATING.bit();
      case ScriptParser.RULE_optional, ScriptParser.RULE_optionalChain -> Flag.OPTIONAL.bit();
      case ScriptParser.RULE_definite -> Flag.DEFINITE.bit();
      case ScriptParser.RULE_rest -> Flag.REST.bit();
      case ScriptParser.RULE_mappedOptional ->
          (spelling.equals("-") ? Flag.MINUS_OPTIONAL : Flag.OPTIONAL).bit();
      case ScriptParser.RULE_mappedReadonly ->
          (spelling.equals("-") ? Flag.MINUS_READONLY : Flag.READONLY).bit();
      default -> 0;
    };
  }

  private static int ofModifier(String word) {
    Flag flag =
        switch (word) {
          case "async" -> Flag.ASYNC;
          case "static" -> Flag.STATIC;
          case "get" -> Flag.GETTER;
          case "set" -> Flag.SETTER;
          case "accessor" -> Flag.ACCESSOR;
          case "declare" -> Flag.DECLARE;
          case "abstract" -> Flag.ABSTRACT;
          case "readonly" -> Flag.READONLY;
          case "override" -> Flag.OVERRIDE;
          case "public" -> Flag.PUBLIC;
          case "protected" -> Flag.PROTECTED;
          case "private" -> Flag.PRIVATE;
          case "const" -> Flag.CONST;
          case "type" -> Flag.TYPE_ONLY;
          case "in" -> Flag.IN;
          case "out" -> Flag.OUT;
          case "defer" -> Flag.DEFERRED;
          case "typeof" -> Flag.TYPEOF;
          case "asserts", "implies" -> Flag.ASSERTS;
          case "proto" -> Flag.OVERRIDE;
          default -> throw new IllegalArgumentException("not a modifier: " + word);
        };
    return flag.bit();
  }
}
