package typeshift.internal.parse;

import org.jspecify.annotations.Nullable;

/** Switches the lexer to JSX's own names, strings and text, and pairs the tags. */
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

  // Checked at once: later, a tag that was left open would show only at the end of the file.
  void afterClosingTag() {
    Phrase element = driver.phrase();
    Phrase closingTag = element.lastPart();
    String opened = dotted(element.find(ScriptParser.RULE_jsxName));
    if (!opened.equals(dotted(closingTag.head))) {
      throw new Refusal(
          "expected the closing tag " + Complaints.quote("</" + opened + ">"), closingTag);
    }
  }

  private String dotted(@Nullable Phrase name) {
    if (name == null) {
      return "";
    }
    StringBuilder dotted = new StringBuilder(driver.tokens.getText(name.start, name.start));
    for (Phrase part = name.head; part != null; part = part.sibling) {
      dotted.append('.').append(part.firstToken().spelling);
    }
    return dotted.toString();
  }
}
