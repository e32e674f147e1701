package typeshift.internal.bind;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** The files of a project that could be parsed, and the ways from one to another. */
public final class Program {
  private final Project project;
  private final List<Unit> units;
  private final boolean isSettled;
  private final Map<Path, Unit> byPath = new HashMap<>();
  private final Map<SourceFile, Unit> bySyntax = new HashMap<>();
  private final Map<Node, Optional<Unit>> imported = new ConcurrentHashMap<>();

  /** Links the units, which come in the project's order. */
  public Program(Project project, List<Unit> units) {
    this.project = project;
    this.units = List.copyOf(units);
    this.isSettled = !project.replacesEveryAny() && TypedShare.isMostlyTyped(project, units);
    for (Unit unit : units) {
      byPath.put(unit.path(), unit);
      bySyntax.put(unit.syntax(), unit);
    }
  }

  public Project project() {
    return project;
  }

  public List<Unit> units() {
    return units;
  }

  public @Nullable Unit unitAt(Path path) {
    return byPath.get(path);
  }

  /** Whether the node belongs to the project, and not to a library. */
  public boolean holds(Node node) {
    return bySyntax.containsKey(node.file());
  }

  /** The unit of a node of the project. */
  public Unit unitOf(Node node) {
    return Objects.requireNonNull(bySyntax.get(node.file()), "not a file of the project");
  }

  /** The symbol that an identifier of the project declares or refers to; null for a global. */
  public @Nullable Symbol symbolOf(Node identifier) {
    return unitOf(identifier).bindings().symbolOf(identifier);
  }

  /** What the string in an import, an export or a call of {@code require} names. */
  public Resolution resolve(Node specifier) {
    boolean byRequire =
        specifier.parent().is(Kind.CALL)
            || specifier.parent().is(Kind.IMPORT_EQUALS)
            || (!specifier.parent().is(Kind.IMPORT_CALL)
                && unitOf(specifier).file().loader() == ProjectFile.Loader.NODE_COMMONJS);
    return project.resolver().resolve(specifier.text(), specifier.file().path(), byRequire);
  }

  /** The unit that a specifier names, if it is one. */
  public @Nullable Unit imported(Node specifier) {
    return imported
        .computeIfAbsent(
            specifier,
            it ->
                Optional.ofNullable(
                    resolve(it) instanceof Resolution.Source source ? unitAt(source.path()) : null))
        .orElse(null);
  }

  /** Whether the project's TypeScript is mostly typed, so that even its {@code any} is meant. */
  public boolean isSettled() {
    return isSettled;
  }

  /** Whether an {@code any} at the node is a person's word, and no gap for inference to fill. */
  public boolean meansAny(Node holder) {
    boolean wasThrough = unitOf(holder).file().steering().reopened() != null;
    return !reopens(holder) && (isSettled || (wasThrough && !project.replacesEveryAny()));
  }

  /** Whether a correction elsewhere has outdated the type that an earlier run wrote at the node. */
  public boolean reopens(Node holder) {
    Set<Integer> reopened = unitOf(holder).file().steering().reopened();
    return reopened != null && !holder.is(Kind.PROGRAM) && reopened.contains(holder.start());
  }

  /** Whether typeshift has been through the node's file, and is now following up a correction. */
  public boolean isReworked(Node node) {
    return unitOf(node).file().steering().isReworked();
  }

  /** The file that others get by the package's name; null if that is none of the project's. */
  public @Nullable Unit main() {
    PackageJson manifest = PackageJson.in(project.root());
    String name = manifest == null ? "" : manifest.text("name");
    // A package can name itself only if it has `exports`.
    for (String specifier : name.isEmpty() ? List.of("./") : List.of(name, "./")) {
      if (project.resolver().resolve(specifier, project.root().resolve("package.json"), true)
              instanceof Resolution.Source found
          && unitAt(found.path()) != null) {
        return unitAt(found.path());
      }
    }
    return project.entries().size() == 1 ? unitAt(project.entries().get(0)) : null;
  }

  /**
   * Whether the file only shows how the project is used: named as evidence, or a test that stays.
   */
  public boolean isExample(Unit unit) {
    return unit.file().use() == ProjectFile.Use.EVIDENCE
        || (unit.file().use() == ProjectFile.Use.READ
            && !unit.file().isExcluded()
            && FileNames.isTest(unit.path(), project().root())
            && FileNames.isJavaScript(unit.path()));
  }
}
