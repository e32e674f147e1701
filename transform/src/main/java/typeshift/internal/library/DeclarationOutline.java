package typeshift.internal.library;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a declaration file offers, found by skimming its text, which is many times faster than
 * parsing it. The names may include some that are not global after all.
 */
final class DeclarationOutline {
  /** A top-level statement that starts a line, and the name that it declares. */
  record Statement(String name, int start, int end) {}

  /** A triple-slash directive: its kind is path, types or lib. */
  record Reference(String kind, String value) {}

  private static final Pattern REFERENCE =
      Pattern.compile("///\\s*<reference\\s+(path|types|lib)\\s*=\\s*[\"']([^\"']*)[\"']");
  private static final Set<String> DECLARING =
      Set.of(
          "interface",
          "type",
          "class",
          "enum",
          "namespace",
          "module",
          "function",
          "var",
          "let",
          "const",
          "import",
          ",");

  final List<Reference> references = new ArrayList<>();
  final Set<String> globals = new LinkedHashSet<>();
  final Set<String> modules = new LinkedHashSet<>();
  final Set<String> imports = new LinkedHashSet<>();
  final List<Statement> statements = new ArrayList<>();
  private boolean module;

  private final String text;
  private final List<String> topLevel = new ArrayList<>();
  private int at;
  private int depth;
  private int globalDepth = -1;
  private String previous = "";
  private int lastEnd;
  private int statementStart = -1;
  private String statementName = "";

  private DeclarationOutline(String text) {
    this.text = text;
  }

  static DeclarationOutline of(String text) {
    DeclarationOutline outline = new DeclarationOutline(text);
    while (outline.at < text.length()) {
      outline.step();
    }
    outline.endStatement();
    if (!outline.module) {
      outline.globals.addAll(outline.topLevel);
    }
    return outline;
  }

  boolean isModule() {
    return module;
  }

  private void step() {
    char c = text.charAt(at);
    if (c <= ' ') {
      at++;
      return;
    }
    if (c == '/' && (text.startsWith("/*", at) || text.startsWith("//", at))) {
      comment();
      return;
    }
    if (c == '"' || c == '\'' || c == '`') {
      string(c);
    } else if (Character.isJavaIdentifierStart(c)) {
      word();
    } else {
      punctuation(c);
    }
    lastEnd = at;
  }

  private void comment() {
    String close = text.charAt(at + 1) == '*' ? "*/" : "\n";
    int found = text.indexOf(close, at + 2);
    int end = found < 0 ? text.length() : found + close.length();
    if (lastEnd == 0 && text.startsWith("///", at)) {
      Matcher matcher = REFERENCE.matcher(text).region(at, end);
      if (matcher.lookingAt()) {
        references.add(new Reference(matcher.group(1), matcher.group(2)));
      }
    }
    at = end;
  }

  private void string(char quote) {
    int start = ++at;
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    String value = text.substring(start, Math.min(at++, text.length()));
    if (previous.equals("module") && depth == 0) {
      modules.add(value);
    } else if (previous.equals("from") || previous.equals("import") || previous.equals("require")) {
      imports.add(value);
    }
    previous = "";
  }

  private void word() {
    int start = at;
    while (at < text.length() && Character.isJavaIdentifierPart(text.charAt(at))) {
      at++;
    }
    if (depth > 1 && depth != globalDepth) {
      previous = "";
      return;
    }
    String word = text.substring(start, at);
    if (depth == globalDepth && DECLARING.contains(previous)) {
      globals.add(word);
    } else if (depth == 0) {
      topLevelWord(word, start);
    }
    boolean umd = word.equals("namespace") && previous.equals("as");
    previous = umd ? "as namespace" : word;
  }

  private void topLevelWord(String word, int start) {
    module |= word.equals("export") || (word.equals("import") && !isImportType());
    if (previous.equals("as namespace")) {
      globals.add(word);
    } else if (DECLARING.contains(previous)) {
      topLevel.add(word);
      statementName = statementName.isEmpty() ? word : statementName;
    } else if ((start == 0 || text.charAt(start - 1) == '\n')
        && (word.equals("interface") || word.equals("declare") || word.equals("type"))) {
      endStatement();
      statementStart = start;
    }
  }

  private boolean isImportType() {
    return text.startsWith("(", at);
  }

  private void endStatement() {
    if (statementStart >= 0) {
      statements.add(new Statement(statementName, statementStart, lastEnd));
    }
    statementName = "";
  }

  private void punctuation(char c) {
    at++;
    if (c == '{') {
      depth++;
      globalDepth = previous.equals("global") ? depth : globalDepth;
    } else if (c == '}') {
      globalDepth = depth == globalDepth ? -1 : globalDepth;
      depth--;
    }
    // After a parenthesis, `import` and `require` still announce a specifier.
    if (c != '(' || !(previous.equals("import") || previous.equals("require"))) {
      previous = c == ',' ? "," : "";
    }
  }
}
