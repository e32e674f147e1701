package typeshift.internal.parse;

import org.antlr.v4.runtime.Token;
import typeshift.internal.parse.Speculation.Question;

/** Looks ahead within expressions. */
final class ExpressionHints {
  private final Driver driver;

  ExpressionHints(Driver driver) {
    this.driver = driver;
  }

  void atAssignment() {
    Lexeme first = driver.token();
    switch (first.spelling) {
      case "yield" -> {
        if (driver.within(Surroundings.YIELD)) {
          driver.promote(first);
        }
      }
      case "async" -> {
        if (startsAsyncArrow(driver.after(first))) {
          driver.allow(ScriptLexer.ASYNC);
          driver.announce(ScriptLexer.ARROW);
        }
      }
      case "<" -> {
        boolean mayBeTag = driver.jsx && !driver.flow;
        if (driver.typeScript && (mayBeTag ? cannotBeTag(driver.after(first)) : startsArrow())) {
          driver.announce(ScriptLexer.ARROW);
        }
      }
      default -> {}
    }
  }

  private boolean startsAsyncArrow(Lexeme next) {
    if (next.afterLineBreak) {
      return false;
    }
    return next.isIdentifier()
        ? driver.after(next).is("=>")
        : (next.is("(") || next.is("<")) && startsArrow();
  }

  private boolean startsArrow() {
    return driver.speculation.holds(
        Question.ARROW,
        () -> {
          if (driver.at("async")) {
            driver.consume();
            driver.phrase().surroundings |= Surroundings.AWAIT;
          }
          boolean typed =
              driver.rules().signature().lastPart().is(ScriptParser.RULE_resultAnnotation);
          return typed ? followsResultType() : driver.at("=>");
        });
  }

  // In `a ? (b) : c => d` the colon is the conditional's, unless another comes after the arrow.
  private boolean followsResultType() {
    if (!driver.at("=>")) {
      return false;
    }
    if (!driver.within(Surroundings.CONSEQUENT)) {
      return true;
    }
    driver.rules().arrowBody();
    return driver.at(":");
  }

  private boolean cannotBeTag(Lexeme first) {
    Lexeme next = driver.after(first.is("const") ? driver.after(first) : first);
    if (next.is("extends")) {
      Lexeme last = driver.after(next);
      return !last.is("=") && !last.is(">") && !last.is("/");
    }
    return first.isWord && (next.is(",") || next.is("="));
  }

  void afterBinary() {
    Lexeme token = driver.token();
    if (token.is("=>") || (driver.typeScript && token.is(":") && startsArrowResult())) {
      driver.announce(ScriptLexer.ARROW);
    } else if (driver.typeScript && token.is("?")) {
      Lexeme next = driver.after(token);
      if (next.is(":") || next.is(",") || next.is(")") || next.is("=")) {
        driver.announce(ScriptLexer.END);
      }
    }
  }

  private boolean startsArrowResult() {
    return driver.tokens.previous().is(")")
        && driver.phrase().firstPart().only(ScriptParser.RULE_parenthesized) != null
        && driver.speculation.holds(
            Question.ARROW_RESULT,
            () -> {
              driver.rules().resultAnnotation();
              return followsResultType();
            });
  }

  void atArrowBody() {
    if (driver.at("{")) {
      driver.announce(ScriptLexer.BLOCK);
    }
  }

  void atOperator() {
    Lexeme token = driver.token();
    switch (token.getType()) {
      case ScriptLexer.GREATER -> {
        if (continuesOperator(token)) {
          driver.tokens.relex(ScriptLexer.IN_OPERATOR);
        }
      }
      case ScriptLexer.IN -> {
        if (driver.within(Surroundings.NO_IN)) {
          driver.announce(ScriptLexer.END);
        }
      }
      case ScriptLexer.IDENTIFIER -> {
        if (driver.typeScript && !token.afterLineBreak) {
          driver.allow(ScriptLexer.AS);
          driver.allow(ScriptLexer.SATISFIES);
        }
      }
      default -> {}
    }
  }

  private boolean continuesOperator(Lexeme greater) {
    char next = driver.tokens.charAt(greater.end);
    return next == '>' || next == '=';
  }

  void atOperand() {
    Lexeme first = driver.token();
    switch (first.spelling) {
      case "await" -> {
        if (driver.within(Surroundings.AWAIT)) {
          driver.promote(first);
          driver.sawAwait();
        }
      }
      case "async" -> {
        Lexeme next = driver.after(first);
        if (next.is("function") && !next.afterLineBreak) {
          driver.promote(first);
        }
      }
      case "import" -> {
        Lexeme next = driver.after(first);
        driver.sawModuleSyntax |= next.is(".") && driver.after(next).is("meta");
      }
      case "<" -> {
        if (!driver.jsx) {
          driver.announce(ScriptLexer.TYPE_ASSERTION);
        }
      }
      default -> {}
    }
  }

  void atLink() {
    Lexeme token = driver.token();
    Phrase owner = driver.phrase().outer();
    boolean ends =
        switch (token.getType()) {
          case ScriptLexer.OPEN_PAREN -> owner.is(ScriptParser.RULE_newExpression);
          case ScriptLexer.OPEN_BRACKET -> owner.is(ScriptParser.RULE_decorator);
          case ScriptLexer.BANG -> !driver.typeScript || token.afterLineBreak;
          case ScriptLexer.LESS, ScriptLexer.SHIFT_LEFT ->
              !driver.typeScript || !startsTypeArguments();
          default -> false;
        };
    if (ends) {
      driver.announce(ScriptLexer.END);
    }
  }

  private boolean startsTypeArguments() {
    boolean starts =
        driver.speculation.holds(
            Question.TYPE_ARGUMENTS,
            () -> {
              driver.tokens.shorten(ScriptLexer.LESS);
              driver.rules().typeArguments();
              return !continuesOperator(driver.tokens.previous())
                  && canFollowTypeArguments(driver.token());
            });
    if (starts) {
      driver.tokens.shorten(ScriptLexer.LESS);
    }
    return starts;
  }

  // The rule of TypeScript: a call, or anything that cannot be the right side of a comparison.
  private static boolean canFollowTypeArguments(Lexeme token) {
    return switch (token.getType()) {
      case ScriptLexer.OPEN_PAREN, ScriptLexer.TEMPLATE, ScriptLexer.TEMPLATE_HEAD, Token.EOF ->
          true;
      case ScriptLexer.PLUS, ScriptLexer.MINUS, ScriptLexer.LESS, ScriptLexer.GREATER -> false;
      default -> token.afterLineBreak || !startsOperand(token);
    };
  }

  private static boolean startsOperand(Lexeme token) {
    return switch (token.spelling) {
      case "in", "instanceof", "as", "satisfies" -> false;
      case "{", "!", "~", "++", "--", "@" -> true;
      default -> token.startsKey();
    };
  }

  void inRegex() {
    driver.tokens.lexFrom(driver.tokens.previous().start + 1, ScriptLexer.IN_REGEX);
  }
}
