package typeshift.internal.parse;

import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;

/** Ends the parse at the first token that does not fit, and says so in a user's words. */
final class Complaints extends DefaultErrorStrategy {
  static final String TYPES_IN_JAVASCRIPT =
      "this is a type annotation of Flow or TypeScript, which JavaScript does not allow; start"
          + " the file with `// @flow` if it is Flow, or name it .ts if it is TypeScript";

  private static final int LONGEST_QUOTE = 30;

  @Override
  public void sync(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException failure) {
    throw noAlternative((Driver) parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw noAlternative((Driver) parser);
  }

  static Refusal expectedToken(int type, Driver driver) {
    Lexeme previous = driver.tokens.previous();
    boolean separator = type == ScriptLexer.SEMICOLON || type == ScriptLexer.COMMA;
    if (separator && previous.isIdentifier() && previous.is("await")) {
      return new Refusal(
          "`await` is only allowed in an async function or at the top of a module", previous);
    }
    if (separator && previous.isIdentifier() && previous.is("yield")) {
      return new Refusal("`yield` is only allowed in a generator", previous);
    }
    String wanted =
        switch (type) {
          case Token.EOF -> "a statement";
          case ScriptLexer.IDENTIFIER, ScriptLexer.JSX_NAME -> "a name";
          case ScriptLexer.STRING -> "a string";
          case ScriptLexer.COMMA -> "`,` or `" + closer(driver.phrase()) + "`";
          case ScriptLexer.CLOSING_TAG -> "a closing tag";
          case ScriptLexer.REGEX_REST -> "the rest of a regular expression";
          case ScriptLexer.TEMPLATE_TAIL -> "the rest of a template";
          default -> "`" + Spellings.of(type) + "`";
        };
    return expected(wanted, driver);
  }

  static Refusal expected(String wanted, Driver driver) {
    Lexeme found = driver.token();
    String text = driver.tokens.getText(found, found);
    String reason =
        switch (found.getType()) {
          case ScriptLexer.UNCLOSED_COMMENT -> "this comment is never closed";
          case ScriptLexer.UNCLOSED_TEMPLATE -> "this template is never closed";
          case ScriptLexer.UNCLOSED_REGEX -> "this regular expression is not closed on its line";
          case ScriptLexer.UNCLOSED_JSX_STRING -> "this string is never closed";
          case ScriptLexer.MALFORMED_NUMBER -> quote(text) + " is not a number";
          case ScriptLexer.UNEXPECTED -> stray(text.charAt(0));
          default -> "expected " + wanted + " but found " + describe(found, text);
        };
    return new Refusal(reason, found);
  }

  static Refusal typesInJavaScript(Lexeme token) {
    return new Refusal(TYPES_IN_JAVASCRIPT, token);
  }

  private static Refusal noAlternative(Driver driver) {
    String wanted =
        switch (driver.phrase().getRuleIndex()) {
          case ScriptParser.RULE_statement -> "a statement";
          case ScriptParser.RULE_declaration, ScriptParser.RULE_exportDeclaration ->
              "a declaration";
          case ScriptParser.RULE_forStatement -> "`;`, `in` or `of`";
          case ScriptParser.RULE_target, ScriptParser.RULE_parameter -> "a name or a pattern";
          case ScriptParser.RULE_implementation, ScriptParser.RULE_interfaceBody -> "`{`";
          case ScriptParser.RULE_namespacePath -> "`.` or `{`";
          case ScriptParser.RULE_importDeclaration -> "names to import or a module's name";
          case ScriptParser.RULE_classMember,
              ScriptParser.RULE_typeMember,
              ScriptParser.RULE_flowMember ->
              "a member";
          case ScriptParser.RULE_key,
              ScriptParser.RULE_name,
              ScriptParser.RULE_exportName,
              ScriptParser.RULE_link,
              ScriptParser.RULE_namespace,
              ScriptParser.RULE_typeParameters ->
              "a name";
          case ScriptParser.RULE_importClause -> "`{` or `*`";
          case ScriptParser.RULE_importExpression -> "`(` or `.`";
          case ScriptParser.RULE_jsxElement -> "an attribute, `>` or `/>`";
          case ScriptParser.RULE_jsxValue -> "a string or `{`";
          case ScriptParser.RULE_number -> "a number";
          case ScriptParser.RULE_mappedOptional -> "`?`";
          case ScriptParser.RULE_resultType,
              ScriptParser.RULE_type,
              ScriptParser.RULE_extendsType,
              ScriptParser.RULE_typeOperand,
              ScriptParser.RULE_typeName,
              ScriptParser.RULE_typeQuery,
              ScriptParser.RULE_annotation,
              ScriptParser.RULE_resultAnnotation,
              ScriptParser.RULE_typeAlias,
              ScriptParser.RULE_cast,
              ScriptParser.RULE_flowPrefixed,
              ScriptParser.RULE_flowResult,
              ScriptParser.RULE_flowQuery,
              ScriptParser.RULE_typeArguments ->
              "a type";
          default -> "an expression";
        };
    return expected(wanted, driver);
  }

  private static String closer(Phrase list) {
    return switch (list.firstToken().spelling) {
      case "(", "import" -> ")";
      case "[" -> "]";
      case "<" -> ">";
      default -> "}";
    };
  }

  private static String stray(char c) {
    return switch (c) {
      case '"', '\'' -> "this string is not closed on its line";
      case '`' -> "this template is never closed";
      case '\\' -> "a backslash here must start a Unicode escape in a name";
      case '#' -> "`#` must start a private name";
      default -> Literals.strayCharacter(c);
    };
  }

  private static String describe(Lexeme token, String text) {
    return switch (token.getType()) {
      case Token.EOF -> "the end of the file";
      case ScriptLexer.STRING, ScriptLexer.JSX_STRING -> "a string";
      case ScriptLexer.TEMPLATE, ScriptLexer.TEMPLATE_HEAD -> "a template";
      default -> quote(text);
    };
  }

  /** Quotes a word for a message, without what a terminal would act on. */
  static String quote(String text) {
    StringBuilder shown = new StringBuilder("`");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c)
        .forEach(shown::appendCodePoint);
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return shown.append(cut ? "...`" : "`").toString();
  }
}
