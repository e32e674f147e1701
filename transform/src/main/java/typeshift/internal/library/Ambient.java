package typeshift.internal.library;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.ModuleResolver;
import typeshift.internal.project.Project;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** The index of global names and {@code declare module} blocks: which text may declare each. */
final class Ambient {
  /** Dependencies are searched for globals only this far, so that a huge one costs little. */
  private static final int MAX_DEPENDENCY_FILES = 300;

  /** A file or one statement of a file, parsed when it is first needed. */
  private static final class Piece {
    private final Path path;
    private final Supplier<@Nullable SourceFile> parser;
    private @Nullable List<Node> roots;

    Piece(Path path, Supplier<@Nullable SourceFile> parser) {
      this.path = path;
      this.parser = parser;
    }

    /** The program; nothing if the text cannot be parsed. */
    List<Node> roots() {
      if (roots == null) {
        SourceFile file = parser.get();
        roots = file == null ? List.of() : List.of(file.root());
      }
      return roots;
    }
  }

  private final DeclarationScopes scopes;
  private final DeclarationFiles sources;
  private final ProjectImports imports;
  private final Map<String, Boolean> mentioned = new HashMap<>();

  private final Set<Path> files = new HashSet<>();
  private final Map<String, List<Piece>> globals = new LinkedHashMap<>();
  private final Map<String, List<Piece>> modules = new LinkedHashMap<>();
  private @Nullable Map<Path, List<Supplier<List<Node>>>> byTarget;

  Ambient(DeclarationScopes scopes, DeclarationFiles sources, ProjectImports imports) {
    this.scopes = scopes;
    this.sources = sources;
    this.imports = imports;
  }

  /** Adds what tsc would load, in its order, which decides the order of merged overloads. */
  void load() {
    Project project = scopes.program.project();
    addLib("es5");
    StandardLibs.chosenBy(project.options()).forEach(this::addLib);
    project.resolver().globalTypes().forEach(this::addFile);
    scopes.program.units().forEach(this::addUnit);
    Deque<Path> pending = new ArrayDeque<>(imports.declarationFiles());
    for (int added = 0; added < MAX_DEPENDENCY_FILES && !pending.isEmpty(); ) {
      Path path = pending.remove();
      DeclarationOutline outline = addFile(path);
      if (outline == null) {
        continue;
      }
      added++;
      for (String specifier : outline.imports) {
        if (!modules.containsKey(specifier)
            && project.resolver().resolve(specifier, path, false)
                instanceof Resolution.Declarations found) {
          pending.add(found.path());
        }
      }
    }
  }

  private void addLib(String name) {
    StandardLibs.Lib lib =
        StandardLibs.of(scopes.program.project().options().installed()).named(name);
    if (lib == null || !files.add(lib.path())) {
      return;
    }
    Path path = lib.path();
    String text = lib.text();
    DeclarationOutline outline = lib.outline();
    outline.references.forEach(reference -> addLib(reference.value()));
    if (outline.isModule()) {
      index(
          outline, new Piece(path, () -> DeclarationFiles.parse(path, text, Dialect.DECLARATIONS)));
      return;
    }
    // These files have one statement to a line start, so each can be parsed alone.
    for (DeclarationOutline.Statement it : outline.statements) {
      Supplier<@Nullable SourceFile> parser =
          () ->
              DeclarationFiles.parse(
                  path, text.substring(it.start(), it.end()), Dialect.DECLARATIONS);
      add(globals, it.name(), new Piece(path, parser));
    }
  }

  /** Null if the file is known already or cannot be read. */
  private @Nullable DeclarationOutline addFile(Path path) {
    String text = files.add(path) ? sources.text(path) : null;
    if (text == null) {
      return null;
    }
    DeclarationOutline outline = DeclarationOutline.of(text);
    outline.references.forEach(reference -> follow(reference, path));
    index(outline, new Piece(path, () -> sources.file(path)));
    return outline;
  }

  private void addUnit(Unit unit) {
    SourceFile file = unit.syntax();
    if (file.dialect() == Dialect.DECLARATIONS) {
      addFile(unit.path());
      return;
    }
    int end = file.root().children().isEmpty() ? 0 : file.root().children().get(0).start();
    DeclarationOutline.of(file.text().substring(0, end))
        .references
        .forEach(it -> follow(it, unit.path()));
    if (!file.dialect().isTypeScript()) {
      return;
    }
    Piece piece = new Piece(unit.path(), () -> file);
    for (Node container : globalContainers(file.root())) {
      scopes.body(container).exportedNames().forEach(name -> add(globals, name, piece));
    }
    for (Node statement : file.root().children()) {
      if (DeclarationScope.isModuleBlock(statement)) {
        add(modules, statement.child(Role.NAME).text(), piece);
      }
    }
  }

  private void follow(DeclarationOutline.Reference reference, Path from) {
    if (reference.kind().equals("lib")) {
      addLib(reference.value());
      return;
    }
    Path path =
        reference.kind().equals("types")
            ? scopes.program.project().resolver().typesPackage(reference.value(), from)
            : sibling(from, reference.value());
    if (path != null && Dialect.of(path.toString()) == Dialect.DECLARATIONS) {
      addFile(path);
    }
  }

  private static @Nullable Path sibling(Path from, String relative) {
    try {
      return from.resolveSibling(relative).normalize();
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private void index(DeclarationOutline outline, Piece piece) {
    outline.globals.forEach(name -> add(globals, name, piece));
    outline.modules.forEach(name -> add(modules, name, piece));
  }

  private static void add(Map<String, List<Piece>> index, String name, Piece piece) {
    List<Piece> pieces = index.computeIfAbsent(name, unused -> new ArrayList<>(2));
    if (!pieces.contains(piece)) {
      pieces.add(piece);
    }
  }

  /** The declarations of a global name, in the order in which they merge. */
  List<Node> declarations(String name) {
    List<Node> found = new ArrayList<>();
    for (Piece piece : globals.getOrDefault(name, List.of())) {
      for (Node root : piece.roots()) {
        globalContainers(root).forEach(it -> found.addAll(scopes.body(it).exported(name)));
        for (Node statement : root.children()) {
          if (statement.is(Kind.EXPORT_AS_NAMESPACE) && statement.text().equals(name)) {
            found.add(statement);
          }
        }
      }
    }
    return found;
  }

  private List<Node> globalContainers(Node root) {
    List<Node> containers = new ArrayList<>();
    if (scopes.body(root).isGlobal()) {
      containers.add(root);
    }
    for (Node statement : root.children()) {
      List<Node> candidates =
          DeclarationScope.isModuleBlock(statement)
              ? DeclarationScope.statementsOf(statement)
              : List.of(statement);
      candidates.stream().filter(DeclarationScope::isGlobalBlock).forEach(containers::add);
    }
    return containers;
  }

  /** The {@code declare module} blocks of exactly this name. */
  List<Node> moduleBlocks(String name) {
    return modules.getOrDefault(name, List.of()).stream()
        .flatMap(piece -> blocksIn(piece, name).stream())
        .toList();
  }

  /** The blocks that add to a file by its path, as lodash's {@code declare module "../index"}. */
  List<Node> relativeBlocks(Path target) {
    if (byTarget == null) {
      byTarget = new HashMap<>();
      ModuleResolver resolver = scopes.program.project().resolver();
      for (String name : modules.keySet().stream().filter(Specifiers::isRelative).toList()) {
        for (Piece piece : modules.getOrDefault(name, List.of())) {
          if (resolver.resolve(name, piece.path, true) instanceof Resolution.Declarations found) {
            byTarget
                .computeIfAbsent(found.path(), unused -> new ArrayList<>())
                .add(() -> blocksIn(piece, name));
          }
        }
      }
    }
    return byTarget.getOrDefault(target, List.of()).stream()
        .flatMap(it -> it.get().stream())
        .toList();
  }

  private static List<Node> blocksIn(Piece piece, String name) {
    return piece.roots().stream()
        .flatMap(it -> it.children().stream())
        .filter(it -> DeclarationScope.isModuleBlock(it) && it.child(Role.NAME).text().equals(name))
        .toList();
  }

  Set<String> moduleNames() {
    return modules.keySet();
  }

  /** Whether the libraries of the language itself declare the name. */
  boolean isStandard(String name) {
    return globals.getOrDefault(name, List.of()).stream()
        .anyMatch(piece -> piece.path.toString().startsWith("lib.es"));
  }

  /** Whether the name is one of the web's, which Node may have too. */
  boolean isOfBrowsers(String name) {
    return globals.getOrDefault(name, List.of()).stream()
        .anyMatch(
            piece -> piece.path.toString().matches("lib\\.(dom|webworker).*|.*web-globals.*"));
  }

  boolean isNodeModule(String name) {
    return modules.getOrDefault(name, List.of()).stream()
        .anyMatch(piece -> piece.path.toString().replace('\\', '/').contains("/@types/node/"));
  }

  /** Whether the text of a declared module may have such a class, found without parsing it. */
  boolean mentionsClass(String module, String name) {
    return mentioned.computeIfAbsent(module + " " + name, unused -> searchForClass(module, name));
  }

  private boolean searchForClass(String module, String name) {
    return Stream.of(module, "node:" + module)
        .flatMap(it -> modules.getOrDefault(it, List.of()).stream())
        .map(piece -> sources.text(piece.path))
        .anyMatch(text -> text != null && text.contains("class " + name));
  }
}
