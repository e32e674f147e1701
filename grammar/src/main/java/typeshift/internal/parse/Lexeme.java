package typeshift.internal.parse;

import java.util.Objects;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/** A token. Its type may be retagged; its spelling stays. */
final class Lexeme implements Token {
  final int start;
  final int end;

  /** The text of a word or a punctuator, as written. Empty for literals. */
  final String spelling;

  /** Whether this was lexed as an identifier or a reserved word. */
  final boolean isWord;

  final boolean afterLineBreak;
  @Nullable Lexeme next;
  private int type;

  Lexeme(int type, int start, int end, String spelling, boolean afterLineBreak) {
    this.type = type;
    this.start = start;
    this.end = end;
    this.spelling = spelling;
    this.isWord = type == ScriptLexer.IDENTIFIER || Spellings.isReserved(type);
    this.afterLineBreak = afterLineBreak;
  }

  /** The next token, which the parser must have seen. */
  Lexeme following() {
    return Objects.requireNonNull(next);
  }

  boolean is(String wanted) {
    return spelling.equals(wanted);
  }

  boolean isIdentifier() {
    return type == ScriptLexer.IDENTIFIER;
  }

  boolean isString() {
    return type == ScriptLexer.STRING;
  }

  /** Whether a member's key can start here. */
  boolean startsKey() {
    return isWord
        || type == ScriptLexer.PRIVATE_NAME
        || type == ScriptLexer.STRING
        || type == ScriptLexer.NUMBER
        || type == ScriptLexer.BIGINT
        || type == ScriptLexer.OPEN_BRACKET;
  }

  void setType(int newType) {
    type = newType;
  }

  @Override
  public int getType() {
    return type;
  }

  @Override
  public String getText() {
    return spelling;
  }

  @Override
  public int getStartIndex() {
    return start;
  }

  @Override
  public int getStopIndex() {
    return end - 1;
  }

  @Override
  public int getChannel() {
    return DEFAULT_CHANNEL;
  }

  @Override
  public int getLine() {
    return -1;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public int getTokenIndex() {
    return -1;
  }

  @Override
  public @Nullable TokenSource getTokenSource() {
    return null;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }
}
