package typeshift.internal.plan.runtime;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Respells {@code 010}, {@code 08} and {@code "\1"}, which strict code forbids. */
final class LegacyLiterals {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:([0-3][0-7]{0,2}|[4-7][0-7]?)|([89])|.)", Pattern.DOTALL);

  private LegacyLiterals() {}

  static void fix(Fixes fixes) {
    for (Node number : fixes.all(Kind.NUMBER)) {
      if (number.has(Flag.LEGACY)) {
        String written = number.source();
        String digits = written.replaceFirst("^0+(?=\\d)", "");
        String modern = written.matches("[0-7]+") ? "0o" + digits : digits;
        fixes.respell(Edits.respell(number, number.start(), number.end(), modern));
      }
    }
    for (Node string : fixes.all(Kind.STRING)) {
      if (string.has(Flag.LEGACY)) {
        String modern = ESCAPE.matcher(string.source()).replaceAll(LegacyLiterals::modernEscape);
        fixes.respell(Edits.respell(string, string.start(), string.end(), modern));
      }
    }
  }

  private static String modernEscape(java.util.regex.MatchResult escape) {
    if (escape.group(1) != null) {
      return String.format(Locale.ROOT, "\\\\x%02x", Integer.parseInt(escape.group(1), 8));
    }
    return escape.group(2) != null ? escape.group(2) : Matcher.quoteReplacement(escape.group());
  }
}
