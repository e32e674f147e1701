package typeshift.internal.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;

/** Decodes and checks names, strings and numbers. */
final class Literals {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200c;
  private static final int ZERO_WIDTH_JOINER = 0x200d;
  private static final int VERTICAL_TILDE = 0x2e2f;

  private final String text;

  /** How far the escape that is being decoded has been read. */
  private int at;

  Literals(String text) {
    this.text = text;
  }

  static String strayCharacter(int c) {
    return String.format(Locale.ROOT, "the character U+%04X is not allowed here", c);
  }

  /** The name that a word or a private name spells. */
  String name(Lexeme token) {
    String written = token.isWord ? token.spelling : text.substring(token.start, token.end);
    for (int i = 0; i < written.length(); i++) {
      if (written.charAt(i) == '\\' || written.charAt(i) > 0x7f) {
        return decodeName(token);
      }
    }
    return written;
  }

  private String decodeName(Lexeme token) {
    StringBuilder name = new StringBuilder();
    at = token.start;
    if (!token.isWord) {
      name.append(text.charAt(at++));
    }
    for (int first = at; at < token.end; ) {
      int start = at;
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c == '\\') {
        at++;
        c = unicodeEscape(start);
      }
      if (!(start == first ? isNameStart(c) : isNamePart(c))) {
        throw new Refusal(strayCharacter(c), start, at);
      }
      name.appendCodePoint(c);
    }
    return name.toString();
  }

  private static boolean isNameStart(int c) {
    return c == '$'
        || c == '_'
        || (Character.isUnicodeIdentifierStart(c) && c != VERTICAL_TILDE)
        || isNewerLetter(c);
  }

  private static boolean isNamePart(int c) {
    return isNameStart(c)
        || c == ZERO_WIDTH_NON_JOINER
        || c == ZERO_WIDTH_JOINER
        || (Character.isUnicodeIdentifierPart(c)
            && !Character.isIdentifierIgnorable(c)
            && c != VERTICAL_TILDE);
  }

  // Node may know a later Unicode than this JVM does.
  private static boolean isNewerLetter(int c) {
    return c < 0x40000 && (c & 0xfffe) != 0xfffe && !Character.isDefined(c);
  }

  Node string(Lexeme token) {
    int end = token.end - 1;
    at = token.start + 1;
    while (at < end && text.charAt(at) != '\\') {
      at++;
    }
    String value = text.substring(token.start + 1, at);
    int flags = 0;
    if (at < end) {
      StringBuilder decoded = new StringBuilder(value);
      flags = decode(end, decoded) ? Flag.LEGACY.bit() : 0;
      value = decoded.toString();
    }
    return new Node(Kind.STRING, token.start, token.end, value, flags, List.of());
  }

  /** Checks the escapes in the text of a template that has no tag. */
  void checkChunk(Node chunk) {
    at = chunk.start();
    if (chunk.text().indexOf('\\') >= 0 && decode(chunk.end(), new StringBuilder())) {
      throw new Refusal("an octal escape is not allowed in a template", chunk);
    }
  }

  /** Decodes up to the end, and says whether it met an escape that strict code forbids. */
  private boolean decode(int end, StringBuilder value) {
    boolean legacy = false;
    while (at < end) {
      int start = at;
      char c = text.charAt(at++);
      if (c != '\\') {
        value.append(c);
        continue;
      }
      c = text.charAt(at++);
      int simple = "bfnrtv".indexOf(c);
      if (simple >= 0) {
        value.append("\b\f\n\r\t\013".charAt(simple));
      } else if (c == 'x') {
        value.append((char) hex(2, start));
      } else if (c == 'u') {
        value.appendCodePoint(unicodeEscape(start));
      } else if (c >= '0' && c <= '9') {
        legacy |= c != '0' || isDigit(at, 10);
        value.append(c > '7' ? c : octal(c));
      } else if (c == '\r' && text.charAt(at) == '\n') {
        at++;
      } else if (!Lines.isBreak(c)) {
        value.append(c);
      }
    }
    return legacy;
  }

  private char octal(char first) {
    int value = first - '0';
    for (int left = first < '4' ? 2 : 1; left > 0 && isDigit(at, 8); left--) {
      value = value * 8 + text.charAt(at++) - '0';
    }
    return (char) value;
  }

  private int unicodeEscape(int start) {
    if (text.charAt(at) != '{') {
      return hex(4, start);
    }
    at++;
    int value = hex(1, start);
    while (text.charAt(at) != '}') {
      value = value * 16 + hex(1, start);
      if (value > Character.MAX_CODE_POINT) {
        throw new Refusal("this escape is beyond U+10FFFF", start, at);
      }
    }
    at++;
    return value;
  }

  private int hex(int digits, int start) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      if (!isDigit(at, 16)) {
        throw new Refusal("this escape lacks a hexadecimal digit", start, at);
      }
      value = value * 16 + Character.digit(text.charAt(at++), 16);
    }
    return value;
  }

  private boolean isDigit(int offset, int radix) {
    return text.charAt(offset) < 0x80 && Character.digit(text.charAt(offset), radix) >= 0;
  }

  Node number(Lexeme token) {
    boolean big = token.getType() == ScriptLexer.BIGINT;
    String digits = text.substring(token.start, big ? token.end - 1 : token.end).replace("_", "");
    boolean legacy = digits.length() > 1 && digits.charAt(0) == '0' && isDigit(token.start + 1, 10);
    int prefix = digits.length() > 1 ? "xXoObB".indexOf(digits.charAt(1)) : -1;
    String value;
    if (prefix >= 0) {
      value = new BigInteger(digits.substring(2), prefix < 2 ? 16 : prefix < 4 ? 8 : 2).toString();
    } else if (legacy && allBelow(digits, '8')) {
      value = new BigInteger(digits, 8).toString();
    } else {
      value = digits;
    }
    boolean exact = big || (!legacy && value.length() < 16 && allBelow(value, ':'));
    return new Node(
        big ? Kind.BIGINT : Kind.NUMBER,
        token.start,
        token.end,
        exact ? value : print(Double.parseDouble(value)),
        legacy ? Flag.LEGACY.bit() : 0,
        List.of());
  }

  private static boolean allBelow(String digits, char limit) {
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) < '0' || digits.charAt(i) >= limit) {
        return false;
      }
    }
    return true;
  }

  /** As JavaScript prints it: the fewest digits that give the same number back. */
  private static String print(double value) {
    if (Double.isInfinite(value)) {
      return "Infinity";
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal shortest;
    int precision = 1;
    do {
      shortest = exact.round(new MathContext(precision++)).stripTrailingZeros();
    } while (shortest.doubleValue() != value);
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent > -7 && exponent < 21) {
      return shortest.toPlainString();
    }
    return shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e" : "e+")
        + exponent;
  }
}
