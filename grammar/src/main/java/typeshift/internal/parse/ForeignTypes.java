package typeshift.internal.parse;

import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;

/** Explains a JavaScript file that does not parse because it is written in Flow or TypeScript. */
final class ForeignTypes {
  private ForeignTypes() {}

  /** The refusal, reworded if types are its cause. */
  static Refusal explain(Refusal refusal, String text) {
    return hasTypeSyntaxAt(refusal.start, text)
        ? new Refusal(Complaints.TYPES_IN_JAVASCRIPT, refusal.start, refusal.end)
        : refusal;
  }

  // Flow and TypeScript share most of their syntax, so one more parse finds either.
  private static boolean hasTypeSyntaxAt(int offset, String text) {
    ScriptParser driver = new ScriptParser(new Tokens(text, false));
    try {
      return hasTypeSyntaxAt(offset, driver.parse(Dialect.TSX, true));
    } catch (Refusal notTypeScript) {
      return false;
    }
  }

  private static boolean hasTypeSyntaxAt(int offset, Phrase program) {
    Phrase phrase = program;
    while (phrase != null) {
      if (phrase.from() > offset || phrase.to() <= offset) {
        phrase = phrase.sibling;
      } else if (isTypeSyntax(phrase)) {
        return true;
      } else {
        phrase = phrase.head;
      }
    }
    return false;
  }

  private static boolean isTypeSyntax(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_cast,
          ScriptParser.RULE_resultAnnotation,
          ScriptParser.RULE_typeArguments,
          ScriptParser.RULE_interfaceDeclaration,
          ScriptParser.RULE_typeAlias ->
          true;
      default -> phrase.has(Flag.TYPE_ONLY) || phrase.has(Flag.DECLARE);
    };
  }
}
