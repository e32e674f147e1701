package typeshift.internal.library;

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
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Pairs the project's JavaScript with the hand-written declarations of it: the {@code .d.ts} beside
 * a file, or the one that package.json names for the main file. They meet at their exports.
 */
final class Sidecars {
  private final World world;

  /** The declaration of each exported function, class and object, by its node in the code. */
  private final Map<Node, Entity> declarations = new HashMap<>();

  private final Map<Entity, Node> classes = new HashMap<>();
  private final Map<SourceFile, Unit> hidden = new HashMap<>();
  private boolean paired;

  Sidecars(World world) {
    this.world = world;
  }

  /** The class or constructor function that a declared class or interface describes. */
  @Nullable Node classBehind(Entity declared) {
    return isOwnDeclaration(declared) ? paired().classes.get(declared) : null;
  }

  /** The file that will hide the node's declaration file, once it is TypeScript. */
  @Nullable Unit hiding(Node node) {
    return paired().hidden.get(node.file());
  }

  private boolean isOwnDeclaration(Entity entity) {
    return entity.first(it -> world.program.holds(it) && !world.isCode(it)) != null;
  }

  private Sidecars paired() {
    if (!paired) {
      paired = true;
      if (world.program.units().stream().anyMatch(it -> !world.isCode(it.root()))) {
        world.program.units().stream().filter(Unit::isMigrated).forEach(this::pairFile);
      }
    }
    return this;
  }

  private void pairFile(Unit code) {
    if (code.syntax().dialect().isTypeScript()) {
      return;
    }
    Unit declared = world.program.unitAt(FileNames.declarationsOf(code.path()));
    if (declared != null) {
      hidden.put(declared.syntax(), code);
    } else {
      declared = publishedFor(code);
    }
    if (declared == null) {
      return;
    }
    Entity from = world.modules.ofFile(declared.syntax());
    Entity to = world.modules.ofFile(code.syntax());
    Node whole = world.exports.assignment(to);
    Entity declaredWhole = world.exports.assigned(from, Meaning.VALUE);
    if (whole != null) {
      pair(
          declaredWhole != null
              ? declaredWhole
              : world.exports.member(from, "default", Meaning.VALUE),
          whole);
    }
    for (String name : world.exports.names(from)) {
      Node value = exportedValue(to, name);
      if (value != null) {
        pair(world.exports.member(from, name, Meaning.VALUE), value);
        pairInstances(world.exports.member(from, name, Meaning.TYPE), definitionOf(value));
      }
    }
  }

  private @Nullable Unit publishedFor(Unit code) {
    Project project = world.program.project();
    PackageJson manifest =
        project.entries().contains(code.path()) ? PackageJson.in(project.root()) : null;
    if (manifest == null) {
      return null;
    }
    String types =
        manifest.text("types").isEmpty() ? manifest.text("typings") : manifest.text("types");
    String main = manifest.text("main").isEmpty() ? "index" : manifest.text("main");
    Resolution entry =
        project.resolver().resolve("./" + main, project.root().resolve("package.json"), true);
    if (types.isEmpty() || !entry.equals(new Resolution.Source(code.path()))) {
      return null;
    }
    String relative = types.replaceFirst("^\\./", "");
    return world.program.units().stream()
        .filter(it -> !world.isCode(it.root()))
        .filter(
            it ->
                project.root().relativize(it.path()).toString().replace('\\', '/').equals(relative))
        .findFirst()
        .orElse(null);
  }

  private @Nullable Node exportedValue(Entity module, String name) {
    Entity entity = world.exports.member(module, name, Meaning.VALUE);
    if (entity != null) {
      return entity.nodes.isEmpty() ? null : entity.nodes.get(0);
    }
    Node whole = world.exports.assignment(module);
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
  private Node definitionOf(Node start) {
    Set<Node> seen = new HashSet<>();
    Node it = start;
    while (seen.add(it)) {
      Entity named = it.is(Kind.IDENTIFIER) ? world.aliases.follow(it, Meaning.VALUE) : null;
      Node value = it.is(Kind.AS) || it.is(Kind.SPREAD) ? null : it.find(Role.VALUE);
      it =
          named != null && !named.nodes.isEmpty() ? named.nodes.get(0) : value != null ? value : it;
    }
    return it;
  }

  private void pair(@Nullable Entity declared, Node value) {
    Node code = definitionOf(value);
    if (declared != null && isOwnDeclaration(declared) && world.isCode(code)) {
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
        && world.classes.nodeOf(world.names.entityOf(code)) != null) {
      declarations.putIfAbsent(code, declared);
      classes.putIfAbsent(declared, code);
    }
  }

  /** The type parameters that the declaration of a class gives it. */
  List<Type.Variable> variables(Node owner) {
    Node declared = paired().classes.containsValue(owner) ? firstList(owner) : null;
    return declared == null ? List.of() : world.typeParameters.of(declared.parent());
  }

  private @Nullable Node firstList(Node owner) {
    List<Node> lists = memberLists(owner);
    return lists.isEmpty() ? null : lists.get(0);
  }

  private List<Node> memberLists(Node owner) {
    Entity declared = declarations.get(owner);
    return declared == null
        ? List.of()
        : declared.nodes.stream()
            .filter(TypeParameters::declaresType)
            .map(it -> it.find(Role.BODY))
            .filter(Objects::nonNull)
            .toList();
  }

  /** The declared type of a function, a member of a class, or an assignment to one. */
  @Nullable Type typeOf(Node node) {
    if (paired().declarations.isEmpty()) {
      return null;
    }
    Node owner = node.is(Kind.CONSTRUCTOR) ? node.parent().parent() : node;
    Entity declared = declarations.get(owner);
    if (declared == null) {
      return memberType(node);
    }
    if (!node.kind().isFunction()) {
      return null;
    }
    List<Node> constructors =
        memberLists(owner).stream()
            .flatMap(it -> it.children().stream())
            .filter(it -> it.is(Kind.CONSTRUCTOR))
            .toList();
    if (classes.containsValue(owner)) {
      List<Signature> all =
          world.members.signatures(
              constructors.isEmpty() ? declared.all(Kind.FUNCTION_DECLARATION) : constructors);
      return all.isEmpty() ? null : MemberReader.overloaded(all);
    }
    return world.values.structureOf(declared);
  }

  private @Nullable Type memberType(Node node) {
    if (node.parent().is(Kind.CLASS_BODY) && node.find(Role.KEY) != null) {
      return member(node.parent().parent(), MemberReader.nameOf(node), node.has(Flag.STATIC));
    }
    Node assignment = node.kind().isFunction() ? node.parent() : node;
    Node target = assignment.is(Kind.ASSIGNMENT) ? assignment.child(Role.TARGET) : null;
    if (target == null || !target.is(Kind.MEMBER)) {
      return null;
    }
    Node object = target.child(Role.OBJECT);
    if (object.is(Kind.THIS)) {
      Node function = object.enclosingFunction();
      return member(
          function.is(Kind.CONSTRUCTOR) ? function.parent().parent() : function,
          target.text(),
          false);
    }
    boolean onPrototype = object.is(Kind.MEMBER) && object.text().equals("prototype");
    return member(
        definitionOf(onPrototype ? object.child(Role.OBJECT) : object),
        target.text(),
        !onPrototype);
  }

  private @Nullable Type member(Node owner, String name, boolean isStatic) {
    List<Node> lists = classes.containsValue(owner) ? memberLists(owner) : List.of();
    for (Property it : world.members.merged(lists, isStatic).properties()) {
      if (it.name().equals(name)) {
        return it.optional() ? Types.union(it.type(), Type.Primitive.UNDEFINED) : it.type();
      }
    }
    return null;
  }
}
