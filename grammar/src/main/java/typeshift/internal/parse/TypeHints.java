package typeshift.internal.parse;

import typeshift.internal.parse.Speculation.Question;

/** Looks ahead within types. */
final class TypeHints {
  private final Driver driver;

  TypeHints(Driver driver) {
    this.driver = driver;
  }

  void atResultType() {
    Lexeme first = driver.token();
    if (!first.isIdentifier() && !first.is("this")) {
      return;
    }
    Lexeme next = driver.after(first);
    if (next.afterLineBreak) {
      return;
    }
    if (next.is("is") && !(first.is("asserts") && driver.after(next).is("is"))) {
      driver.announce(ScriptLexer.PREDICATE);
    } else if (first.is("asserts") && (next.isIdentifier() || next.is("this"))) {
      driver.promote(first);
      driver.announce(ScriptLexer.PREDICATE);
    }
  }

  void atIs() {
    if (!driver.token().afterLineBreak) {
      driver.allow(ScriptLexer.IS);
    }
  }

  void atType() {
    Lexeme first = driver.token();
    if (first.is("(") && !startsFunctionType(driver.after(first))) {
      driver.announce(ScriptLexer.PARENTHESIZED);
    } else if (first.is("abstract") && driver.after(first).is("new")) {
      first.setType(ScriptLexer.MODIFIER);
    }
  }

  private boolean startsFunctionType(Lexeme inside) {
    if (inside.is(")") || inside.is("...")) {
      return true;
    }
    if (inside.isIdentifier() || inside.is("this")) {
      return followsParameterName(driver.after(inside));
    }
    return (inside.is("{") || inside.is("["))
        && driver.speculation.holds(
            Question.FUNCTION_TYPE,
            () -> {
              driver.consume();
              driver.rules().target();
              return followsParameterName(driver.token());
            });
  }

  private boolean followsParameterName(Lexeme token) {
    return switch (token.spelling) {
      case ":", ",", "?", "=" -> true;
      case ")" -> driver.after(token).is("=>");
      default -> false;
    };
  }

  void atOperand() {
    Lexeme first = driver.token();
    switch (first.spelling) {
      case "keyof", "readonly", "unique", "infer" -> driver.promote(first);
      case "(" -> driver.announce(ScriptLexer.PARENTHESIZED);
      case "{" -> {
        if (startsMappedMember(driver.after(first))) {
          driver.announce(ScriptLexer.MAPPED);
        }
      }
      default -> {}
    }
  }

  private boolean startsMappedMember(Lexeme first) {
    if (first.is("+") || first.is("-")) {
      return true;
    }
    Lexeme bracket = first.is("readonly") ? driver.after(first) : first;
    return bracket.is("[") && driver.after(driver.after(bracket)).is("in");
  }

  // In `infer U extends X ? a : b` the `extends` starts a conditional type, where one may stand.
  void atInferConstraint() {
    Phrase union = driver.phrase().outer().outer();
    if (driver.at("extends")
        && !union.outer().is(ScriptParser.RULE_extendsType)
        && !driver.speculation.holds(
            Question.INFER_CONSTRAINT,
            () -> {
              driver.consume();
              driver.rules().extendsType();
              return !driver.at("?");
            })) {
      driver.announce(ScriptLexer.END);
    }
  }

  void atArguments() {
    if (driver.token().afterLineBreak || isAfterKeywordType()) {
      driver.announce(ScriptLexer.END);
    } else if (driver.at("<<")) {
      driver.tokens.shorten(ScriptLexer.LESS);
    }
  }

  // So that `a as number < b` compares.
  private boolean isAfterKeywordType() {
    Lexeme previous = driver.tokens.previous();
    return driver.phrase().firstToken() == previous && TypeBuilder.isKeyword(previous.spelling);
  }

  void atName() {
    if (driver.token().isWord) {
      driver.token().setType(ScriptLexer.IDENTIFIER);
    }
  }

  void atTupleElement() {
    Lexeme first = driver.token();
    if (first.isWord) {
      Lexeme next = driver.after(first);
      if (next.is(":") || (next.is("?") && driver.after(next).is(":"))) {
        driver.announce(ScriptLexer.LABEL);
      }
    }
  }
}
