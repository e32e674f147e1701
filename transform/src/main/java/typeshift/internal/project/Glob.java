package typeshift.internal.project;

import java.util.regex.Pattern;

/** A pattern for relative paths, with {@code * ** ? [a-z]} and, outside .gitignore, braces. */
public final class Glob {
  private final Pattern pattern;

  /** Compiles the pattern. */
  public Glob(String glob, boolean hasBraces) {
    StringBuilder regex = new StringBuilder();
    int depth = 0;
    int i = 0;
    while (i < glob.length()) {
      char c = glob.charAt(i++);
      boolean opensSegment = i == 1 || glob.charAt(i - 2) == '/';
      if (c == '*' && opensSegment && glob.startsWith("*/", i)) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (c == '*' && opensSegment && glob.startsWith("*", i) && i + 1 == glob.length()) {
        regex.append(".+");
        i++;
      } else if (c == '*') {
        regex.append(glob.startsWith("*", i) && !glob.startsWith("*/", i + 1) ? "" : "[^/]*");
      } else if (c == '?') {
        regex.append("[^/]");
      } else if (c == '[' && glob.indexOf(']', i + 1) > 0) {
        int end = glob.indexOf(']', i + 1);
        regex.append(characterClass(glob.substring(i, end)));
        i = end + 1;
      } else if (c == '{' && hasBraces && glob.indexOf('}', i) > 0) {
        regex.append("(?:");
        depth++;
      } else if (depth > 0 && c == ',') {
        regex.append('|');
      } else if (depth > 0 && c == '}') {
        regex.append(')');
        depth--;
      } else {
        regex.append(literal(c == '\\' && i < glob.length() ? glob.charAt(i++) : c));
      }
    }
    pattern = Pattern.compile(regex + ")".repeat(depth), Pattern.DOTALL);
  }

  private static String characterClass(String body) {
    boolean isNegated = body.length() > 1 && (body.startsWith("!") || body.startsWith("^"));
    StringBuilder regex = new StringBuilder(isNegated ? "[^/" : "[");
    int i = isNegated ? 1 : 0;
    while (i < body.length()) {
      char low = body.charAt(i++);
      regex.append(literal(low));
      if (body.startsWith("-", i) && i + 1 < body.length()) {
        regex.append('-').append(literal((char) Math.max(low, body.charAt(i + 1))));
        i += 2;
      }
    }
    return regex + "]";
  }

  private static String literal(char c) {
    return c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c);
  }

  /** Where the first special character is, or -1 in a plain path. */
  public static int firstWildcard(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("*?[{".indexOf(text.charAt(i)) >= 0) {
        return i;
      }
    }
    return -1;
  }

  public boolean matches(String relativePath) {
    return pattern.matcher(relativePath).matches();
  }
}
