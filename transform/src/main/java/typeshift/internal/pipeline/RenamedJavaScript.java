package typeshift.internal.pipeline;

import java.util.Optional;
import java.util.Set;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * Reads a file that has only a TypeScript name, as after {@code --renames-only}, as the JavaScript
 * that it is. It then gets the same types, and the same care for its behaviour, as in one step.
 */
final class RenamedJavaScript {
  private RenamedJavaScript() {}

  /** Parses a file that is to be migrated, and has a TypeScript name. */
  static SourceFile parse(ProjectFile file, Project project) throws SyntaxException {
    SourceFile typed;
    try {
      typed = Parser.parse(file.path(), file.text(), Dialect.of(FileNames.name(file.path())));
    } catch (SyntaxException e) {
      return asJavaScript(file).orElseThrow(() -> e);
    }
    // JavaScript reads `f<T>(x)` too, as two comparisons.
    boolean hasTypes =
        typed.nodes().stream()
            .anyMatch(it -> it.role() == Role.TYPE || it.role() == Role.TYPE_ARGUMENTS);
    boolean wasNeverCompiled =
        !hasTypes
            && (project.newConfig() != null
                || typed.nodes().stream().anyMatch(RenamedJavaScript::isUnmigrated));
    return wasNeverCompiled ? asJavaScript(file).orElse(typed) : typed;
  }

  /** Whether it is something that no migrated file holds without a type. */
  private static boolean isUnmigrated(Node node) {
    if (node.is(Kind.PARAMETER)) {
      Node holder = node.parent().parent();
      Kind outer = holder.parent().kind();
      return node.find(Role.VALUE) == null
          && !holder.has(Flag.SETTER)
          && (holder.is(Kind.FUNCTION_DECLARATION)
              || outer == Kind.CLASS_BODY
              || outer == Kind.DECLARATOR
              || outer == Kind.EXPORT_DEFAULT);
    }
    return node.is(Kind.IDENTIFIER)
        && (node.role() == Role.CALLEE
            ? node.text().equals("require")
            : node.role() == Role.OBJECT && Set.of("module", "exports").contains(node.text()));
  }

  private static Optional<SourceFile> asJavaScript(ProjectFile file) {
    try {
      Dialect dialect = Dialect.of(FileNames.extension(file.path()).replace('t', 'j'));
      return Optional.of(Parser.parse(file.path(), file.text(), dialect));
    } catch (SyntaxException e) {
      return Optional.empty();
    }
  }
}
