package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Proof;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.Message;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** The last resort: comments silence the errors that are left, and needless comments go. */
final class Silencer {
  static final int UNUSED_DIRECTIVE = 2578;
  private static final Pattern ABSOLUTE_IMPORT = Pattern.compile("import\\(\"[^\"]*[/\\\\]");
  private static final Pattern ABSOLUTE_PATH =
      Pattern.compile("(?<=['\"])(?:/|[A-Z]:)[^'\"]*[/\\\\]");

  /**
   * The texts afterwards.
   *
   * @param certain whether tsc is sure to find no error in them
   */
  record Silenced(Map<Path, String> texts, boolean certain) {}

  private record File(String text, boolean certain) {}

  private Silencer() {}

  /**
   * Silences the errors. One that repeats a finding gets that finding's code and words. One about
   * what is emitted stays, and so does one about declarations.
   */
  static Silenced silence(
      Map<Path, String> texts, List<TscError> errors, Map<Findings.Line, Message> findings) {
    Map<Path, List<TscError>> byFile = new LinkedHashMap<>();
    for (TscError error : errors) {
      Path path = Objects.requireNonNull(error.span()).path();
      byFile.computeIfAbsent(path, unused -> new ArrayList<>()).add(error);
    }
    List<Map.Entry<Path, List<TscError>>> work = List.copyOf(byFile.entrySet());
    List<File> files =
        Workers.map(
            work,
            entry -> {
              String text = Objects.requireNonNull(texts.get(entry.getKey()));
              return silence(entry.getKey(), text, entry.getValue(), findings);
            });
    Map<Path, String> silenced = new LinkedHashMap<>(texts);
    for (int i = 0; i < work.size(); i++) {
      silenced.put(work.get(i).getKey(), files.get(i).text());
    }
    return new Silenced(silenced, files.stream().allMatch(File::certain));
  }

  private static File silence(
      Path path, String text, List<TscError> errors, Map<Findings.Line, Message> findings) {
    if (FileNames.isVue(path)) {
      return new File(ComponentSilencer.silence(path, text, errors), false);
    }
    SourceFile file;
    try {
      file = Parser.parse(path, text, Dialect.of(String.valueOf(path.getFileName())));
    } catch (SyntaxException e) {
      return new File(text, false);
    }
    Lines lines = file.lines();
    List<Edit> edits = new ArrayList<>();
    // A comment silences all errors of its line.
    Set<Integer> spared =
        errors.stream()
            .filter(TscError::isAboutEmit)
            .map(error -> Objects.requireNonNull(error.span()).line())
            .collect(Collectors.toSet());
    for (TscError error : errors) {
      TscError.Span span = Objects.requireNonNull(error.span());
      if (spared.contains(span.line()) || error.isAboutDeclarations()) {
        continue;
      }
      Message finding = findings.get(new Findings.Line(path, span.line()));
      if (error.code() == UNUSED_DIRECTIVE) {
        Optional.ofNullable(Suppressions.remove(file, span.start(lines))).ifPresent(edits::add);
      } else if (finding != null) {
        edits.add(Suppressions.add(file, span.start(lines), finding.code(), finding.text()));
      } else {
        edits.add(Suppressions.add(file, span.start(lines), "TS" + error.code(), reason(error)));
      }
    }
    Rewritten result = Rewriter.apply(file, edits);
    if (edits.size() == errors.size() && errors.stream().allMatch(error -> isPlain(error, file))) {
      return new File(result.text(), true);
    }
    return new File(Proof.check(result, path) == null ? result.text() : text, false);
  }

  /** The message, without the folders of this machine. */
  static String reason(TscError error) {
    String text = ABSOLUTE_IMPORT.matcher(error.text()).replaceAll("import(\"");
    return ABSOLUTE_PATH.matcher(text).replaceAll("");
  }

  /** Whether the checker reported it, on a line above which a comment line can simply stand. */
  private static boolean isPlain(TscError error, SourceFile file) {
    if (error.mayBeSyntax()
        || (error.code() >= 4000 && error.code() < 7000)
        || error.code() == 2688) {
      return false;
    }
    int line = Objects.requireNonNull(error.span()).line();
    int start = file.lines().start(Math.min(line, file.lines().count()));
    Node before = file.nodeAt(Math.max(0, start - 1));
    return !before.is(Kind.JSX_TEXT)
        && !before.is(Kind.TEMPLATE_CHUNK)
        && !before.is(Kind.STRING)
        && !file.lines().text(file.lines().line(start)).contains("*/");
  }
}
