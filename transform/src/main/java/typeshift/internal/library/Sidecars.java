package typeshift.internal.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.FlowFiles;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * Pairs the project's JavaScript with the hand-written declarations of it: the {@code .d.ts} beside
 * a file, or the one that package.json names for the main file. They meet at their exports.
 */
final class Sidecars {
  private final DeclarationScopes scopes;
  private final ProjectClasses classes;
  private final NameResolver names;
  private final @Nullable SourceFile contract;

  /** The declaration of each exported function, class and object, by its node in the code. */
  private final Map<Node, Entity> declarations = new HashMap<>();

  private final Map<Entity, Node> behind = new HashMap<>();
  private final Map<SourceFile, Unit> hidden = new HashMap<>();
  private boolean paired;

  Sidecars(
      DeclarationScopes scopes,
      ProjectClasses classes,
      NameResolver names,
      @Nullable SourceFile contract) {
    this.contract = contract;
    this.scopes = scopes;
    this.classes = classes;
    this.names = names;
  }

  /** The class or constructor function that a declared class or interface describes. */
  @Nullable Node classBehind(Entity declared) {
    return isOwnDeclaration(declared) ? paired().behind.get(declared) : null;
  }

  /** The file that will hide the node's declaration file, once it is TypeScript. */
  @Nullable Unit hiding(Node node) {
    return paired().hidden.get(isOfContract(node) ? contract : node.file());
  }

  private boolean isOwnDeclaration(Entity entity) {
    return entity.first(it -> isOfContract(it) || (scopes.program.holds(it) && !scopes.isCode(it)))
        != null;
  }

  private Sidecars paired() {
    if (!paired) {
      paired = true;
      if (contract != null
          || scopes.program.units().stream().anyMatch(it -> !scopes.isCode(it.root()))) {
        scopes.program.units().stream().filter(Unit::isMigrated).forEach(this::pairFile);
      }
    }
    return this;
  }

  private void pairFile(Unit code) {
    if (code.syntax().dialect().isTypeScript()) {
      return;
    }
    Unit beside = scopes.program.unitAt(FileNames.declarationsOf(code.path()));
    Unit inFlow = scopes.program.unitAt(FlowFiles.declarationsOf(code.path()));
    SourceFile declared =
        contract != null && code.equals(scopes.program.main())
            ? contract
            : beside == null ? null : beside.syntax();
    if (declared != null) {
      hidden.put(declared, code);
    } else {
      declared = inFlow == null ? publishedFor(code) : inFlow.syntax();
    }
    if (declared == null) {
      return;
    }
    Entity from = names.modules.ofFile(declared);
    Entity to = names.modules.ofFile(code.syntax());
    Node whole = names.exports.assignment(to);
    Entity declaredWhole = names.exports.assigned(from, Meaning.VALUE);
    if (whole != null) {
      pair(
          declaredWhole != null
              ? declaredWhole
              : names.exports.member(from, "default", Meaning.VALUE),
          whole);
    }
    for (String name : names.exports.names(from)) {
      Node value = exportedValue(to, name);
      if (value != null) {
        pair(names.exports.member(from, name, Meaning.VALUE), value);
        pairInstances(names.exports.member(from, name, Meaning.TYPE), definitionOf(value));
      }
    }
  }

  private @Nullable SourceFile publishedFor(Unit code) {
    Project project = scopes.program.project();
    PackageJson manifest =
        project.entries().contains(code.path()) ? PackageJson.in(project.root()) : null;
    if (manifest == null || !code.equals(scopes.program.main())) {
      return null;
    }
    String relative =
        manifest
            .text(manifest.text("types").isEmpty() ? "typings" : "types")
            .replaceFirst("^\\./", "");
    return scopes.program.units().stream()
        .filter(it -> !scopes.isCode(it.root()))
        .filter(
            it ->
                project.root().relativize(it.path()).toString().replace('\\', '/').equals(relative))
        .map(Unit::syntax)
        .findFirst()
        .orElse(null);
  }

  private @Nullable Node exportedValue(Entity module, String name) {
    Entity entity = names.exports.member(module, name, Meaning.VALUE);
    if (entity != null) {
      return entity.nodes.isEmpty() ? null : entity.nodes.get(0);
    }
    Node whole = names.exports.assignment(module);
    Node object = whole == null ? null : definitionOf(whole);
    for (Node member :
        object != null && object.is(Kind.OBJECT) ? object.children() : List.<Node>of()) {
      if (!member.is(Kind.SPREAD) && MemberReader.nameOf(member).equals(name)) {
        return member;
      }
    }
    return null;
  }

  /** The function, class or other expression that a name, declarator or assignment stands for. */
  Node definitionOf(Node start) {
    Set<Node> seen = new HashSet<>();
    Node it = start;
    while (seen.add(it)) {
      Entity named = it.is(Kind.IDENTIFIER) ? names.aliases.follow(it, Meaning.VALUE) : null;
      Node value = it.is(Kind.AS) || it.is(Kind.SPREAD) ? null : it.find(Role.VALUE);
      it =
          named != null && !named.nodes.isEmpty() ? named.nodes.get(0) : value != null ? value : it;
    }
    return it;
  }

  private void pair(@Nullable Entity declared, Node value) {
    Node code = definitionOf(value);
    if (declared != null && isOwnDeclaration(declared) && scopes.isCode(code)) {
      declarations.putIfAbsent(code, declared);
      if (declared.first(it -> it.kind().isClass()) != null) {
        pairInstances(declared, code);
      }
    }
  }

  private void pairInstances(@Nullable Entity declared, Node code) {
    if (declared != null
        && isOwnDeclaration(declared)
        && !declared.has(Kind.TYPE_ALIAS)
        && (code.kind().isClass() || code.kind().isFunction())
        && classes.nodeOf(names.entityOf(code)) != null) {
      declarations.putIfAbsent(code, declared);
      behind.putIfAbsent(declared, code);
    }
  }

  /** The bodies of the classes and interfaces that declare a class of the code. */
  List<Node> memberLists(Node owner) {
    Entity declared = declarations.get(owner);
    return declared == null
        ? List.of()
        : declared.nodes.stream()
            .filter(TypeParameters::declaresType)
            .map(it -> it.find(Role.BODY))
            .filter(Objects::nonNull)
            .toList();
  }

  boolean isEmpty() {
    return paired().declarations.isEmpty();
  }

  @Nullable Entity declarationOf(Node code) {
    return paired().declarations.get(code);
  }

  /** Whether the code is a class or constructor function that has a declaration. */
  boolean isClass(Node code) {
    return paired().behind.containsValue(code);
  }

  boolean hasContract() {
    return contract != null;
  }

  /**
   * Whether the node is in the contract, or in a declaration file that lies with it outside the
   * project's.
   */
  private boolean isOfContract(Node node) {
    if (contract == null || node.file() == contract) {
      return contract != null;
    }
    Path folder = FileNames.folder(contract.path());
    Path file = node.file().path();
    return !scopes.program.holds(node)
        && file.startsWith(folder)
        && !folder.relativize(file).startsWith("node_modules")
        && FileNames.isDeclarations(file);
  }
}
