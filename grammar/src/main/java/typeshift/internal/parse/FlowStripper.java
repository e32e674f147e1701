package typeshift.internal.parse;

import java.util.List;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Flag;

/**
 * Blanks the types of a Flow file, as its compiler drops them. It shares no decision with the
 * translation, so what it leaves can prove that one.
 */
final class FlowStripper {
  private final StringBuilder code;

  private FlowStripper(String text) {
    code = new StringBuilder(text);
  }

  /** The JavaScript that the file runs as, with each piece at its offset in the file. */
  static String strip(String text, Phrase program, List<Comment> commentTypes) {
    FlowStripper stripper = new FlowStripper(text);
    stripper.visit(program);
    commentTypes.forEach(it -> stripper.blank(it.start(), it.end()));
    return stripper.code.toString();
  }

  private void visit(Phrase phrase) {
    if (isType(phrase)) {
      blank(phrase.from(), phrase.to());
      if (phrase.is(ScriptParser.RULE_statement)) {
        code.setCharAt(phrase.from(), ';');
      } else if (phrase.precedesComma() && isListed(phrase)) {
        blank(phrase.to(), phrase.lastToken().following().end);
      }
      return;
    }
    if (phrase.has(Flag.OPTIONAL) && !phrase.is(ScriptParser.RULE_link)) {
      Phrase name = phrase.find(ScriptParser.RULE_key);
      Lexeme mark = (name == null ? phrase.firstPart() : name).lastToken().following();
      blank(mark.start, mark.end);
    }
    Phrase implemented = phrase.find(ScriptParser.RULE_implemented);
    if (implemented != null) {
      blank(code.lastIndexOf("implements", implemented.from() - 1), phrase.lastPart().from());
    }
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      visit(part);
    }
  }

  private static boolean isListed(Phrase phrase) {
    return phrase.is(ScriptParser.RULE_importNamed)
        || phrase.is(ScriptParser.RULE_exportNamed)
        || phrase.is(ScriptParser.RULE_parameter);
  }

  private static boolean isType(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_annotation,
          ScriptParser.RULE_resultAnnotation,
          ScriptParser.RULE_typeParameters,
          ScriptParser.RULE_typeArguments,
          ScriptParser.RULE_variance,
          ScriptParser.RULE_cast ->
          true;
      case ScriptParser.RULE_importNamed, ScriptParser.RULE_exportNamed ->
          FlowImports.isType(phrase);
      case ScriptParser.RULE_parameter -> phrase.find(ScriptParser.RULE_thisParameter) != null;
      case ScriptParser.RULE_classMember ->
          FlowClasses.isBareField(phrase) || phrase.firstToken().spelling.startsWith("@@");
      case ScriptParser.RULE_statement -> declaresOnlyTypes(phrase.firstPart());
      default -> false;
    };
  }

  private static boolean declaresOnlyTypes(Phrase phrase) {
    return switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_declaration, ScriptParser.RULE_exportDeclaration ->
          phrase.has(Flag.DECLARE)
              || phrase.has(Flag.TYPE_ONLY)
              || declaresOnlyTypes(phrase.lastPart());
      case ScriptParser.RULE_importDeclaration -> FlowImports.isErased(phrase);
      case ScriptParser.RULE_typeAlias,
          ScriptParser.RULE_interfaceDeclaration,
          ScriptParser.RULE_flowDeclaration ->
          true;
      default -> false;
    };
  }

  // Line breaks go too: none may stand before an arrow.
  private void blank(int start, int end) {
    for (int i = start; i < end; i++) {
      code.setCharAt(i, ' ');
    }
  }
}
