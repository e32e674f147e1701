package typeshift.internal.parse;

/** Switches the lexer to JSX's own names, strings and text. */
final class JsxHints {
  private final Driver driver;

  JsxHints(Driver driver) {
    this.driver = driver;
  }

  void inTag() {
    Lexeme token = driver.token();
    char first = driver.tokens.charAt(token.start);
    if (token.isWord || first == '"' || first == '\'') {
      driver.tokens.relex(ScriptLexer.IN_TAG);
    }
  }

  void inElement() {
    int offset = driver.tokens.previous().end;
    switch (driver.tokens.charAt(offset)) {
      case '{' -> {}
      case '<' -> {
        driver.tokens.lexFrom(offset, ScriptLexer.DEFAULT_MODE);
        if (driver.after(driver.token()).is("/")) {
          driver.announce(ScriptLexer.CLOSING_TAG);
        }
      }
      default -> driver.tokens.lexFrom(offset, ScriptLexer.IN_ELEMENT);
    }
  }
}
