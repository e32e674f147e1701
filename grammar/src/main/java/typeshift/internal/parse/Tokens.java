package typeshift.internal.parse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;
import typeshift.internal.syntax.Comment;

/**
 * Lexes on demand, so that the parser, which alone knows whether a slash divides, can have the
 * current token lexed again in another mode. It has no random access: an LL(1) parser needs none.
 */
final class Tokens implements TokenStream {
  private static final int NOTHING = 0;

  private final String text;
  private final Characters characters;
  private final ScriptLexer lexer;
  private final Trivia trivia;
  private final Map<String, String> words = new HashMap<>();
  private Lexeme previous = new Lexeme(NOTHING, 0, 0, "", false);
  private int announced = NOTHING;

  Tokens(String text, boolean htmlComments) {
    this.text = text;
    characters = new Characters(text);
    lexer = new ScriptLexer(characters);
    trivia = new Trivia(text, htmlComments);
  }

  Lexeme previous() {
    return previous;
  }

  Lexeme current() {
    return after(previous);
  }

  Lexeme after(Lexeme token) {
    Lexeme next = token.next;
    if (next == null) {
      int start = trivia.skip(token.end);
      next = lex(start, Lexer.DEFAULT_MODE, trivia.crossedLine());
      token.next = next;
    }
    return next;
  }

  /** Puts a token of no width before the current one. */
  void announce(int type) {
    announced = type;
  }

  /** Takes the announced token, if it is of the type. */
  boolean takeAnnounced(int type) {
    if (announced != type) {
      return false;
    }
    announced = NOTHING;
    return true;
  }

  /** Goes back to just after the token. What follows is lexed afresh, without its retags. */
  void rewindTo(Lexeme token) {
    previous = token;
    token.next = null;
    announced = NOTHING;
    trivia.forgetFrom(token.end);
  }

  /** Lexes the current token again, in the mode. */
  void relex(int mode) {
    Lexeme old = current();
    replace(lex(old.start, mode, old.afterLineBreak));
  }

  /** Lexes the current token from the offset, in a mode where space and comments are text. */
  void lexFrom(int offset, int mode) {
    replace(lex(offset, mode, false));
  }

  /** Makes the current token its first character alone. */
  void shorten(int type) {
    Lexeme old = current();
    replace(new Lexeme(type, old.start, old.start + 1, Spellings.of(type), old.afterLineBreak));
  }

  /** Makes one name of all from the current token to the last. */
  void joinThrough(Lexeme last) {
    Lexeme old = current();
    String name = text.substring(old.start, last.end);
    replace(new Lexeme(ScriptLexer.IDENTIFIER, old.start, last.end, name, old.afterLineBreak));
  }

  char charAt(int offset) {
    return offset < text.length() ? text.charAt(offset) : '\0';
  }

  List<Comment> comments() {
    return trivia.comments();
  }

  private void replace(Lexeme token) {
    trivia.forgetFrom(token.start);
    previous.next = token;
  }

  private Lexeme lex(int start, int mode, boolean afterLineBreak) {
    if (start >= text.length()) {
      return new Lexeme(Token.EOF, start, start, "", afterLineBreak);
    }
    characters.seek(start);
    int type = lexer.getInterpreter().match(characters, mode);
    int end = characters.index();
    if (type == ScriptLexer.IDENTIFIER) {
      String word = text.substring(start, end);
      String known = words.putIfAbsent(word, word);
      return new Lexeme(
          Spellings.typeOf(word), start, end, known == null ? word : known, afterLineBreak);
    }
    if (type == ScriptLexer.QUESTION_DOT && charAt(end) >= '0' && charAt(end) <= '9') {
      type = ScriptLexer.QUESTION;
      end--;
    } else if (type == ScriptLexer.SLASH && charAt(end) == '*') {
      type = ScriptLexer.UNCLOSED_COMMENT;
      end++;
    }
    return new Lexeme(type, start, end, Spellings.of(type), afterLineBreak);
  }

  @Override
  public int LA(int distance) {
    return announced != NOTHING && distance == 1 ? announced : LT(distance).getType();
  }

  @Override
  public Token LT(int distance) {
    return switch (distance) {
      case 1 -> current();
      case -1 -> previous;
      default -> throw noRandomAccess();
    };
  }

  @Override
  public void consume() {
    previous = current();
  }

  @Override
  public TokenSource getTokenSource() {
    return lexer;
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }

  @Override
  public String getText() {
    return text;
  }

  @Override
  public String getText(Token first, Token last) {
    return text.substring(((Lexeme) first).start, ((Lexeme) last).end);
  }

  @Override
  public String getText(Interval interval) {
    throw noRandomAccess();
  }

  @Override
  public String getText(RuleContext context) {
    throw noRandomAccess();
  }

  @Override
  public Token get(int index) {
    throw noRandomAccess();
  }

  @Override
  public int mark() {
    throw noRandomAccess();
  }

  @Override
  public void release(int marker) {
    throw noRandomAccess();
  }

  @Override
  public int index() {
    throw noRandomAccess();
  }

  @Override
  public void seek(int index) {
    throw noRandomAccess();
  }

  @Override
  public int size() {
    throw noRandomAccess();
  }

  private static UnsupportedOperationException noRandomAccess() {
    return new UnsupportedOperationException("the grammar must stay LL(1)");
  }
}
