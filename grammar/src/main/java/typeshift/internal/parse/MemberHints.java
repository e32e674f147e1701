package typeshift.internal.parse;

import java.util.Set;

/** Tells modifiers from names that are spelled like them, and one kind of member from another. */
final class MemberHints {
  private static final Set<String> OF_PROPERTY = Set.of("async", "get", "set");
  private static final Set<String> OF_CLASS = Set.of("static", "accessor", "async", "get", "set");
  private static final Set<String> OF_TYPED_CLASS =
      Set.of(
          "static",
          "accessor",
          "async",
          "get",
          "set",
          "public",
          "protected",
          "private",
          "readonly",
          "override",
          "abstract",
          "declare");
  private static final Set<String> OF_TYPE_MEMBER = Set.of("readonly", "get", "set");
  private static final Set<String> OF_PARAMETER =
      Set.of("public", "protected", "private", "readonly", "override");
  private static final Set<String> OF_TYPE_PARAMETER = Set.of("const", "in", "out");

  private final Driver driver;

  MemberHints(Driver driver) {
    this.driver = driver;
  }

  void atProperty() {
    retagModifiers(OF_PROPERTY);
  }

  void atClassMember() {
    retagModifiers(driver.typeScript ? OF_TYPED_CLASS : OF_CLASS);
  }

  void atTypeMember() {
    retagModifiers(OF_TYPE_MEMBER);
  }

  void atParameter() {
    if (driver.typeScript) {
      retagModifiers(OF_PARAMETER);
    }
  }

  void atTypeParameter() {
    retagModifiers(OF_TYPE_PARAMETER);
  }

  void retagModifiers(Set<String> modifiers) {
    int seen = 0;
    Lexeme word = driver.token();
    while (modifiers.contains(word.spelling) && modifies(word, driver.after(word))) {
      int mark = Marks.of(ScriptParser.RULE_modifier, word.spelling);
      if ((seen & mark) != 0) {
        return;
      }
      seen |= mark;
      word.setType(ScriptLexer.MODIFIER);
      if (OF_PROPERTY.contains(word.spelling) || word.is("accessor")) {
        return;
      }
      word = driver.after(word);
    }
  }

  private boolean modifies(Lexeme word, Lexeme next) {
    return switch (word.spelling) {
      case "get", "set" -> next.startsKey();
      case "static" -> next.startsKey() || next.is("*") || next.is("{") || isVariance(next);
      case "const", "in", "out" -> next.isIdentifier() || next.is("const") || next.is("in");
      default -> !next.afterLineBreak && (next.startsKey() || next.is("*") || isVariance(next));
    };
  }

  private boolean isVariance(Lexeme token) {
    return driver.flow && (token.is("+") || token.is("-"));
  }

  void atClassName() {
    if (driver.typeScript
        && driver.at("implements")
        && driver.after(driver.token()).isIdentifier()) {
      driver.promote(driver.token());
    }
  }

  void atImplements() {
    if (driver.typeScript) {
      driver.allow(ScriptLexer.IMPLEMENTS);
    }
  }

  void atKey() {
    Lexeme first = driver.token();
    if (driver.typeScript && first.is("[")) {
      Lexeme name = driver.after(first);
      if (name.isIdentifier() && driver.after(name).is(":")) {
        driver.announce(ScriptLexer.INDEX_SIGNATURE);
      }
    } else if (!driver.flow && (first.is("+") || first.is("-"))) {
      throw Complaints.expected("a member", driver);
    }
  }

  void atTypeKey() {
    Lexeme first = driver.token();
    if (first.is("new") && startsSignature(driver.after(first))) {
      driver.announce(ScriptLexer.CONSTRUCT);
    } else {
      atKey();
    }
  }

  void afterClassKey() {
    driver.announce(startsSignature(driver.token()) ? ScriptLexer.METHOD : ScriptLexer.FIELD);
  }

  private static boolean startsSignature(Lexeme token) {
    return token.is("(") || token.is("<");
  }

  void atSeparator() {
    if (driver.at(",")) {
      driver.token().setType(ScriptLexer.SEMICOLON);
    }
  }
}
