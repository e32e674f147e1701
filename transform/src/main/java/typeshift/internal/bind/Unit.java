package typeshift.internal.bind;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** One parsed and bound file of the project. Units compare by identity. */
public record Unit(ProjectFile file, SourceFile syntax, Bindings bindings) {
  public Path path() {
    return file.path();
  }

  public Node root() {
    return syntax.root();
  }

  public boolean isMigrated() {
    return file.use() == ProjectFile.Use.MIGRATE;
  }

  /**
   * Whether the text is the TypeScript that a Flow file was translated to, which no tsc has seen.
   */
  public boolean isFlow() {
    return syntax.origin() != null && !syntax.isEmbedded() && syntax.dialect().isTypeScript();
  }

  /** Whether the file has {@code import} or {@code export}, and is no CommonJS in Flow. */
  public boolean hasModuleSyntax() {
    return root().has(Flag.MODULE) && !isFlowCommonJs();
  }

  /** Whether it is a Flow file that uses CommonJS, and imports or exports only types. */
  public boolean isFlowCommonJs() {
    if (!isFlow() || !root().children().stream().allMatch(Unit::leavesNoModuleSyntax)) {
      return false;
    }
    return Stream.of("module", "exports").anyMatch(bindings.globals()::containsKey)
        || (bindings.globals().containsKey("require")
            && syntax.nodes(Kind.EXPORT_DECLARATION).isEmpty()
            && syntax.nodes(Kind.EXPORT_LIST).isEmpty());
  }

  private static boolean leavesNoModuleSyntax(Node statement) {
    return switch (statement.kind()) {
      case IMPORT, EXPORT_LIST, EXPORT_ALL -> statement.has(Flag.TYPE_ONLY);
      case EXPORT_DECLARATION ->
          statement.child(Role.VALUE).is(Kind.TYPE_ALIAS)
              || statement.child(Role.VALUE).is(Kind.INTERFACE);
      case EXPORT_DEFAULT, EXPORT_ASSIGNMENT -> false;
      default -> true;
    };
  }

  /** The file's {@code export =}, if it has one. */
  public @Nullable Node exportAssignment() {
    return syntax.nodes(Kind.EXPORT_ASSIGNMENT).stream()
        .filter(statement -> statement.parent().is(Kind.PROGRAM))
        .findFirst()
        .orElse(null);
  }

  /** Whether the file exports by {@code export =} or through Node's variables, and no other way. */
  public boolean exportsAsCommonJs() {
    return exportAssignment() != null
        || (Stream.of("module", "exports").anyMatch(bindings.globals()::containsKey)
            && Stream.of(
                    Kind.EXPORT_DECLARATION, Kind.EXPORT_DEFAULT, Kind.EXPORT_LIST, Kind.EXPORT_ALL)
                .flatMap(kind -> syntax.nodes(kind).stream())
                .noneMatch(statement -> statement.parent().is(Kind.PROGRAM)));
  }

  /** Whether a declaration may get {@code export}. In CommonJS, esbuild would drop the rest. */
  public boolean takesExportKeyword() {
    return hasModuleSyntax() && !exportsAsCommonJs();
  }

  /** The first {@code return} outside all functions, which only CommonJS allows. */
  public @Nullable Node topLevelReturn() {
    return syntax.nodes(Kind.RETURN).stream()
        .filter(statement -> statement.enclosingFunction().is(Kind.PROGRAM))
        .findFirst()
        .orElse(null);
  }

  /** Whether a {@code this} or {@code arguments} is the file's own. */
  public static boolean isTopLevelThis(Node use) {
    return use.enclosing(
            it -> it.kind().isClass() || (it.kind().isFunction() && !it.is(Kind.ARROW)))
        .is(Kind.PROGRAM);
  }

  /** Whether the node is the {@code this} of {@code this.a} where that means a file's exports. */
  public boolean isExportsAsThis(Node node) {
    return node.is(Kind.THIS)
        && node.role() == Role.OBJECT
        && file.loader() == ProjectFile.Loader.NODE_COMMONJS
        && !hasModuleSyntax()
        && !syntax.dialect().isTypeScript()
        && isTopLevelThis(node)
        && bindings.lookup("exports", node) == null
        && !bindings.globals().containsKey("module");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return syntax.hashCode();
  }

  @Override
  public String toString() {
    return path().toString();
  }
}
