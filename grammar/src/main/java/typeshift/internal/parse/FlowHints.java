package typeshift.internal.parse;

import java.util.Set;
import org.antlr.v4.runtime.Token;
import typeshift.internal.syntax.Flag;

/** Looks ahead in a Flow file, and leads the parser into Flow's own rules. */
final class FlowHints {
  private static final Set<String> MODIFIERS = Set.of("static", "proto", "readonly", "get", "set");

  private final Driver driver;

  FlowHints(Driver driver) {
    this.driver = driver;
  }

  void atType() {
    if (driver.flow) {
      driver.announce(ScriptLexer.FLOW);
    }
  }

  /** After a declaration's modifiers. */
  void atDeclared() {
    if (!driver.flow) {
      return;
    }
    Lexeme first = driver.token();
    boolean isOwn =
        switch (first.spelling) {
          case "function", "class" -> isDeclared(driver.phrase());
          case "module" -> driver.after(first).is(".");
          default -> first.is("opaque");
        };
    if (isOwn) {
      driver.announce(ScriptLexer.FLOW);
    }
  }

  void atDefaultExport() {
    if (driver.flow && isDeclared(driver.phrase())) {
      driver.announce(ScriptLexer.FLOW);
    }
  }

  /** Whether the statement that the phrase is, or exports it, starts with {@code declare}. */
  static boolean isDeclared(Phrase phrase) {
    Phrase outer = phrase;
    while (!outer.has(Flag.DECLARE) && !outer.is(ScriptParser.RULE_statement)) {
      outer = outer.outer();
    }
    return outer.has(Flag.DECLARE);
  }

  /** Flow's compiler turns these into code of its own, which a migration would have to imitate. */
  boolean refuseIfDeclaration(Lexeme keyword) {
    Lexeme name = driver.after(keyword);
    if (name.isIdentifier() && !name.afterLineBreak && !name.is("as") && !name.is("of")) {
      String instead = keyword.is("enum") ? "an object" : "a function";
      throw new Refusal(
          "Flow's `%s` is code, not a type, and TypeScript has none that runs the same; write it as %s"
              .formatted(keyword.spelling, instead),
          keyword);
    }
    return false;
  }

  void atJoiner() {
    if (closesExactObject(driver.token())) {
      driver.announce(ScriptLexer.END);
    }
  }

  private boolean closesExactObject(Lexeme token) {
    return token.is("|") && driver.tokens.charAt(token.end) == '}';
  }

  void atArrow() {
    if (driver.at("=>") && isInResultOfArrow()) {
      driver.announce(ScriptLexer.END);
    }
  }

  void atGroupArrow() {
    if (driver.at("=>") && isParenthesizedType(driver.phrase()) && isInResultOfArrow()) {
      driver.announce(ScriptLexer.END);
    }
  }

  /** Whether the group holds one type and nothing else. */
  static boolean isParenthesizedType(Phrase group) {
    Phrase list = group.firstPart();
    return list.is(ScriptParser.RULE_flowParameters)
        && list.head != null
        && list.head == list.tail
        && list.head.only(ScriptParser.RULE_flowType) != null;
  }

  // In `(a): T => b`, outside all brackets, the arrow is the function's and not the type's.
  private boolean isInResultOfArrow() {
    Phrase outer = driver.phrase();
    while (isUnbracketed(outer.getRuleIndex())) {
      outer = outer.outer();
    }
    if (!outer.is(ScriptParser.RULE_resultAnnotation)) {
      return false;
    }
    Phrase owner =
        outer.outer().is(ScriptParser.RULE_signature) ? outer.outer().outer() : outer.outer();
    return !owner.is(ScriptParser.RULE_function)
        && !owner.is(ScriptParser.RULE_classMember)
        && !owner.is(ScriptParser.RULE_property);
  }

  private static boolean isUnbracketed(int rule) {
    return switch (rule) {
      case ScriptParser.RULE_flowType,
          ScriptParser.RULE_flowUnion,
          ScriptParser.RULE_flowOperand,
          ScriptParser.RULE_flowPrefixed,
          ScriptParser.RULE_flowMaybe,
          ScriptParser.RULE_flowPrimary,
          ScriptParser.RULE_flowGroup,
          ScriptParser.RULE_flowGuard,
          ScriptParser.RULE_flowResult ->
          true;
      default -> false;
    };
  }

  void atPrefix() {
    Lexeme first = driver.token();
    switch (first.spelling) {
      case "??" -> driver.tokens.shorten(ScriptLexer.QUESTION);
      case "*=" -> driver.tokens.shorten(ScriptLexer.STAR);
      case "keyof", "readonly", "infer", "interface" -> {
        Lexeme next = driver.after(first);
        if (next.startsKey() || next.is("{") || next.is("(")) {
          driver.promote(first);
        }
      }
      default -> {}
    }
  }

  void atItem() {
    Lexeme token = driver.token();
    boolean ends =
        token.getType() == Token.EOF
            || token.is(")")
            || token.is("]")
            || token.is("}")
            || closesExactObject(token);
    if (!ends) {
      driver.announce(ScriptLexer.MORE_ITEMS);
    }
  }

  void atResult() {
    Lexeme first = driver.token();
    if (!first.isWord || driver.after(first).afterLineBreak) {
      return;
    }
    Lexeme next = driver.after(first);
    if (next.is("is")) {
      driver.announce(ScriptLexer.PREDICATE);
    } else if ((first.is("implies") || first.is("asserts")) && next.isIdentifier()) {
      first.setType(ScriptLexer.MODIFIER);
      driver.announce(ScriptLexer.PREDICATE);
    }
  }

  void atObject() {
    if (driver.at("||")) {
      driver.tokens.shorten(ScriptLexer.BAR);
    }
    if (driver.at("|")) {
      driver.announce(ScriptLexer.FLOW);
    }
  }

  void atMember() {
    driver.memberHints.retagModifiers(MODIFIERS);
    Lexeme next = driver.after(driver.token());
    boolean isInClass = driver.phrase().outer().outer().is(ScriptParser.RULE_flowClass);
    if (isInClass && driver.at("static") && (next.is("@") || next.is("(") || next.is("<"))) {
      driver.token().setType(ScriptLexer.MODIFIER);
    }
  }

  /** Reads {@code @@iterator} as one name. */
  void atKey() {
    if (driver.flow && driver.at("@") && driver.after(driver.token()).is("@")) {
      driver.tokens.joinThrough(driver.after(driver.after(driver.token())));
    }
  }

  void atIndexer() {
    Lexeme first = driver.token();
    if (first.isWord && driver.after(first).is(":")) {
      driver.announce(ScriptLexer.LABEL);
    } else if (first.isWord && driver.after(first).is("in")) {
      driver.announce(ScriptLexer.MAPPED);
    }
  }
}
