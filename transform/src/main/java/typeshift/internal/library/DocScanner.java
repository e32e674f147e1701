package typeshift.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.SourceFile;

/** Cuts a JSDoc comment into its tags. */
final class DocScanner {
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("arg", "param"),
          Map.entry("argument", "param"),
          Map.entry("params", "param"),
          Map.entry("return", "returns"),
          Map.entry("prop", "property"),
          Map.entry("augments", "extends"),
          Map.entry("class", "constructor"),
          Map.entry("constant", "const"),
          Map.entry("yield", "yields"),
          Map.entry("typeParam", "template"));
  private static final Set<String> NAMING =
      Set.of("param", "property", "typedef", "callback", "after");
  private static final Pattern SUBJECT =
      Pattern.compile("(?:module:[\\w/@.-]+~)?(?:\\.\\.\\.)?[\\w$@-](?:[\\w$.~#-]|\\[])*+");
  private static final Pattern MARKS = Pattern.compile("^\\[|\\?$");
  private static final Pattern FRINGES = Pattern.compile("^(module:.*~|\\.+)|[.-]+$");
  private static final Pattern QUOTED = Pattern.compile("([\"'`])([^\"'`\\s]+)\\1");
  private static final Pattern CALLED_OPTIONAL =
      Pattern.compile(
          "[\\s:-]*(?:\\(optional\\)|\\[optional]|optional\\b)", Pattern.CASE_INSENSITIVE);

  /** The comment, with its delimiters and the stars that start its lines turned into spaces. */
  private final String text;

  private final int offset;
  private int at;

  private DocScanner(String text, int offset) {
    this.text = text;
    this.offset = offset;
  }

  static List<DocTag> tags(SourceFile file, Comment comment) {
    String raw = file.text().substring(comment.start(), comment.end() - 2);
    return raw.indexOf('@') < 0 ? List.of() : new DocScanner(blank(raw), comment.start()).all();
  }

  private static String blank(String raw) {
    char[] chars = raw.toCharArray();
    for (int i = 0; i < chars.length && (i == 0 || chars[i] == '*'); i++) {
      chars[i] = ' ';
    }
    boolean lineStart = false;
    for (int i = 0; i < chars.length; i++) {
      if (lineStart && chars[i] == '*') {
        chars[i] = ' ';
        lineStart = false;
      } else {
        lineStart = chars[i] == '\n' || (lineStart && chars[i] <= ' ');
      }
    }
    return new String(chars);
  }

  private List<DocTag> all() {
    List<DocTag> tags = new ArrayList<>();
    for (at = nextTag(0, false); at < text.length(); ) {
      tags.add(tag());
    }
    return tags;
  }

  /** In code and examples, only an at sign that starts a line starts a tag. */
  private int nextTag(int from, boolean inExample) {
    boolean quoted = false;
    boolean lineStart = from == 0;
    for (int i = from; i + 1 < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '@' && Character.isLetter(text.charAt(i + 1))) {
        if (lineStart || (!quoted && !inExample && text.charAt(i - 1) <= ' ')) {
          return i;
        }
      }
      quoted = c == '`' ? !quoted : quoted && c != '\n';
      lineStart = c == '\n' || (lineStart && c <= ' ');
    }
    return text.length();
  }

  private DocTag tag() {
    int start = at++;
    while (at < text.length() && (Character.isLetter(text.charAt(at)) || text.charAt(at) == '-')) {
      at++;
    }
    String written = text.substring(start + 1, at);
    String name = SYNONYMS.getOrDefault(written, written);
    String type = name.equals("import") || name.equals("example") ? "" : braced();
    int afterType = at;
    String subject = NAMING.contains(name) ? subject() : "";
    if (type.isEmpty() && !subject.isEmpty()) {
      type = braced();
    }
    int end = at;
    at = nextTag(end, name.equals("example"));
    boolean optional =
        subject.startsWith("[")
            || subject.endsWith("?")
            || type.endsWith("=")
            || (!subject.isEmpty() && CALLED_OPTIONAL.matcher(text).region(end, at).lookingAt());
    subject = MARKS.matcher(subject).replaceAll("");
    boolean rest = type.startsWith("...") || subject.startsWith("...") || subject.endsWith("...");
    return new DocTag(
        name,
        type.substring(
            type.startsWith("...") ? 3 : 0, type.length() - (type.endsWith("=") ? 1 : 0)),
        FRINGES.matcher(subject).replaceAll("").replace('~', '.').replace('#', '.'),
        optional,
        rest,
        text.substring(afterType, at).strip(),
        text.substring(end, at).strip().replaceFirst("^[-:]\\s*", ""),
        offset + start,
        offset + end);
  }

  private int afterSpace() {
    int i = at;
    while (i < text.length() && text.charAt(i) <= ' ') {
      i++;
    }
    return i;
  }

  private String braced() {
    int open = afterSpace();
    int close = text.startsWith("{", open) && !text.startsWith("{@", open) ? closer(open, '}') : -1;
    if (close < 0) {
      return "";
    }
    at = close + 1;
    String type = text.substring(open + 1, close).strip();
    return type.equals("...") ? "...*" : type.equals("=") ? "*=" : type;
  }

  /** The name; one in brackets keeps its opening bracket, and loses its default. */
  private String subject() {
    int start = afterSpace();
    int close = text.startsWith("[", start) ? closer(start, ']') : -1;
    if (close >= 0) {
      at = close + 1;
      String inner = text.substring(start + 1, close).strip();
      return "[" + inner.replaceFirst("(?s)\\s*[=,\\s].*", "").replaceAll("[\"'`]", "");
    }
    Matcher quoted = QUOTED.matcher(text).region(start, text.length());
    if (quoted.lookingAt()) {
      at = quoted.end();
      return quoted.group(2);
    }
    Matcher plain = SUBJECT.matcher(text).region(start, text.length());
    if (text.startsWith("@", start) || !plain.lookingAt()) {
      return "";
    }
    at = plain.end() + (text.startsWith("?", plain.end()) ? 1 : 0);
    return text.substring(start, at);
  }

  private int closer(int open, char closing) {
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\'') {
        int end = text.indexOf(c, i + 1);
        i = end >= 0 && text.lastIndexOf('\n', end) < i ? end : i;
      } else if (c == text.charAt(open)) {
        depth++;
      } else if (c == closing && --depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** The prose before the first tag. */
  static String summary(SourceFile file, Comment comment) {
    String text = blank(file.text().substring(comment.start(), comment.end() - 2));
    return text.substring(0, new DocScanner(text, 0).nextTag(0, false)).strip();
  }
}
