package typeshift.internal.edit;

/** Changes the quotes of the strings in generated code. */
final class Quotes {
  private Quotes() {}

  /** The code with single quotes, but in comments, templates and strings that hold one. */
  static String toSingle(String code) {
    StringBuilder out = new StringBuilder(code);
    int at = 0;
    while (at < code.length()) {
      char c = code.charAt(at);
      if (code.startsWith("//", at)) {
        at = after(code, "\n", at);
      } else if (code.startsWith("/*", at)) {
        at = after(code, "*/", at + 2);
      } else if (c == '"' || c == '\'' || c == '`') {
        int close = closing(code, at);
        if (c == '"' && close < code.length() && !code.substring(at, close).contains("'")) {
          out.setCharAt(at, '\'');
          out.setCharAt(close, '\'');
        }
        at = close + 1;
      } else {
        at++;
      }
    }
    return out.toString();
  }

  private static int after(String code, String delimiter, int from) {
    int found = code.indexOf(delimiter, from);
    return found < 0 ? code.length() : found + delimiter.length();
  }

  private static int closing(String code, int open) {
    int at = open + 1;
    while (at < code.length() && code.charAt(at) != code.charAt(open)) {
      at += code.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }
}
