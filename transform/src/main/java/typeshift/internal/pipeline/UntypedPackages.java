package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.dts.AmbientModule;
import typeshift.internal.message.Message;
import typeshift.internal.plan.modules.Imports;
import typeshift.internal.plan.modules.Stubs;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.DependencySource;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.verify.Debug;

/** Infers the types of small dependencies that have none, and adds them to the stub file. */
final class UntypedPackages {
  private static final int MAX_PACKAGES = 20;

  private static final Set<String> OF_FUNCTIONS = Set.of("call", "apply", "bind");

  /** A package, with the names of the members that the project calls on it. */
  private record Imported(String name, Path entry, Set<String> called) {
    /** A package that makes its exports as it runs is better known by its uses than its source. */
    boolean isCoveredBy(String block) {
      return Set.copyOf(List.of(block.split("[^\\w$]+"))).containsAll(called);
    }
  }

  private UntypedPackages() {}

  /** The program with those declarations among its files, as if someone had written them. */
  static Program describedIn(Program program) {
    Unit earlier = Stubs.stubOf(program);
    List<Imported> packages = imported(program);
    List<String> blocks = new ArrayList<>();
    for (int done = 0; done < packages.size() && blocks.size() < MAX_PACKAGES; ) {
      int end = Math.min(packages.size(), done + MAX_PACKAGES - blocks.size());
      Workers.map(
              packages.subList(done, end),
              it ->
                  Optional.ofNullable(describe(program.project(), it.name(), it.entry()))
                      .filter(it::isCoveredBy))
          .forEach(block -> block.ifPresent(blocks::add));
      done = end;
    }
    if (blocks.isEmpty()) {
      return program;
    }
    Map.Entry<Path, String> stub = Stubs.extended(program, blocks);
    ProjectFile file =
        earlier != null
            ? earlier.file().withText(stub.getValue())
            : new ProjectFile(
                stub.getKey(),
                stub.getKey(),
                stub.getValue(),
                ProjectFile.Use.READ,
                ProjectFile.Loader.NODE_COMMONJS,
                "declarations");
    List<Unit> parsed =
        Frontend.read(program.project().withFiles(List.of(file)), unused -> {}).units();
    List<Unit> units = new ArrayList<>(program.units());
    units.remove(earlier);
    units.addAll(parsed);
    return parsed.isEmpty() ? program : new Program(program.project(), units);
  }

  /** Each installed package that is imported, and that nothing declares. */
  private static List<Imported> imported(Program program) {
    Map<String, Imported> entries = new TreeMap<>();
    for (Unit unit : program.units()) {
      for (Node specifier : unit.isMigrated() ? Imports.of(unit) : List.<Node>of()) {
        if (!Specifiers.isRelative(specifier.text())
            && !Specifiers.isBuiltIn(specifier.text())
            && program.resolve(specifier) instanceof Resolution.Untyped found) {
          entries
              .computeIfAbsent(
                  specifier.text(), name -> new Imported(name, found.path(), new HashSet<>()))
              .called()
              .addAll(calledMembers(specifier, program));
        }
      }
    }
    for (Unit unit : entries.isEmpty() ? List.<Unit>of() : program.units()) {
      for (Node statement : unit.root().children()) {
        Node name = statement.is(Kind.NAMESPACE) ? statement.find(Role.NAME) : null;
        if (name != null && name.is(Kind.STRING)) {
          entries.remove(name.text());
        }
      }
    }
    return List.copyOf(entries.values());
  }

  private static List<String> calledMembers(Node specifier, Program program) {
    Node target = specifier.parent().parent().find(Role.TARGET);
    Symbol module = target != null && target.is(Kind.IDENTIFIER) ? program.symbolOf(target) : null;
    return module == null
        ? List.of()
        : module.references().stream()
            .map(Node::parent)
            .filter(it -> it.is(Kind.MEMBER) && it.role() == Role.CALLEE)
            .map(Node::text)
            .filter(name -> !OF_FUNCTIONS.contains(name))
            .toList();
  }

  private static @Nullable String describe(Project user, String name, Path entry) {
    Project project = DependencySource.load(user, entry);
    if (project == null) {
      return null;
    }
    List<Message> problems = new ArrayList<>();
    Analysis analysis = Analysis.forCallers(Frontend.read(project, problems::add), List.of(), null);
    Facts facts = new Facts(analysis.program(), analysis.library(), analysis.solution());
    return problems.isEmpty()
        ? Debug.timed("describe " + name, () -> AmbientModule.of(name, facts))
        : null;
  }
}
