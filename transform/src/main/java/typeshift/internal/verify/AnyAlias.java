package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.parse.Parser;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Writes a name that can be searched for in the place of each {@code any} that typeshift wrote. */
final class AnyAlias {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");

  private AnyAlias() {}

  /** The texts with the alias, and with a file that declares it unless the project does. */
  static Map<Path, String> apply(Attempt attempt, String alias, boolean isDeclared) {
    Map<Path, Rewritten> rewritten = new HashMap<>();
    attempt.files().forEach((unit, result) -> rewritten.put(unit.file().target(), result));
    Map<Path, String> before = attempt.texts();
    Map<Path, String> texts = new LinkedHashMap<>();
    before.forEach(
        (path, text) -> texts.put(path, replace(path, text, rewritten.get(path), alias)));
    if (!isDeclared && !texts.equals(before)) {
      // Beside the migrated code, it is likely to be within the project's `include`.
      List<Path> folders = rewritten.keySet().stream().map(FileNames::folder).sorted().toList();
      Path file = FileNames.commonFolder(folders).resolve("typeshift-" + alias + ".d.ts");
      texts.put(file, TEMPLATES.render("anyAlias", alias));
    }
    return texts;
  }

  private static String replace(Path path, String text, @Nullable Rewritten from, String alias) {
    if (!text.contains("any") || FileNames.isVue(path)) {
      return text;
    }
    try {
      SourceFile file = Parser.parse(path, text, Dialect.of(String.valueOf(path.getFileName())));
      List<Edit> edits =
          file.nodes().stream()
              .filter(node -> node.is(Kind.KEYWORD_TYPE) && node.text().equals("any"))
              .filter(node -> from == null || from.editAt(node.start()) != null)
              .map(node -> Edits.respell(node, node.start(), node.end(), alias))
              .toList();
      return Rewriter.apply(file, edits).text();
    } catch (SyntaxException e) {
      throw new IllegalStateException("a proved result cannot be parsed", e);
    }
  }
}
