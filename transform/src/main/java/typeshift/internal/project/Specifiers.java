package typeshift.internal.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A quick look at what a text imports, for the choices that come before parsing. It may take a
 * comment or a string for an import, so nothing that must be exact rests on it.
 */
public final class Specifiers {
  private static final Set<String> NODE_MODULES =
      Set.of(
          """
          assert async_hooks buffer child_process cluster console constants crypto dgram \
          diagnostics_channel dns domain events fs http http2 https inspector module net os path \
          perf_hooks process punycode querystring readline repl stream string_decoder sys timers \
          tls trace_events tty url util v8 vm wasi worker_threads zlib assert/strict dns/promises \
          fs/promises inspector/promises path/posix path/win32 readline/promises stream/consumers \
          stream/promises stream/web timers/promises util/types\
          """
              .split(" "));

  private static final Pattern MODULE_SYNTAX =
      Pattern.compile(
          "^(?:import\\s*[{*\"']|import\\s+[\\w$]|export\\s*[{*]|export\\s+\\w)",
          Pattern.MULTILINE);

  private Specifiers() {}

  /** The strings after {@code require}, {@code from} and {@code import}. */
  static List<String> in(String text) {
    List<String> found = new ArrayList<>();
    for (String word : List.of("require", "from", "import")) {
      for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
        int open = at + word.length();
        boolean mayCall = !word.equals("from");
        while (text.startsWith(" ", open) || (mayCall && text.startsWith("(", open))) {
          open++;
        }
        int close = closingQuote(text, open);
        if (close > 0) {
          found.add(text.substring(open + 1, close));
        }
      }
    }
    return found;
  }

  private static int closingQuote(String text, int open) {
    if (!text.startsWith("'", open) && !text.startsWith("\"", open)) {
      return -1;
    }
    for (int i = open + 1; i < text.length() && text.charAt(i) != '\n'; i++) {
      if (text.charAt(i) == text.charAt(open)) {
        return i > open + 1 ? i : -1;
      }
    }
    return -1;
  }

  public static boolean hasModuleSyntax(String text) {
    return (text.contains("import") || text.contains("export"))
        && MODULE_SYNTAX.matcher(text).find();
  }

  public static boolean isRelative(String specifier) {
    return specifier.startsWith("./")
        || specifier.startsWith("../")
        || specifier.equals(".")
        || specifier.equals("..");
  }

  /** Whether it names a module that is built into Node. */
  public static boolean isBuiltIn(String specifier) {
    return specifier.startsWith("node:") || NODE_MODULES.contains(specifier);
  }
}
