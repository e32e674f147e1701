package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.runtime.ReservedWords;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.StubFile;
import typeshift.internal.solution.Augmentation;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Declares the globals that the project uses and that nothing sets or declares. */
final class GlobalStubs {
  private static final Set<String> OWN_TEMPLATES =
      Set.of("require module global __dirname __filename setImmediate clearImmediate".split(" "));

  private final ModuleSystem system;
  private final Facts facts;
  private final List<Unit> units;

  GlobalStubs(ModuleSystem system, List<Unit> units) {
    this.system = system;
    this.facts = system.facts();
    this.units = units;
  }

  List<String> declarations() {
    List<String> blocks = new ArrayList<>(environment());
    if (lacksJsxTypes()) {
      blocks.add(Texts.stub("jsxTags"));
    }
    undeclared()
        .forEach((name, uses) -> blocks.add(Texts.stub("global", name, typeOf(name, uses))));
    return blocks;
  }

  private Map<String, List<Node>> undeclared() {
    Map<String, List<Node>> found = new TreeMap<>();
    for (Unit unit : units) {
      unit.bindings()
          .globals()
          .forEach(
              (name, uses) -> {
                if (lacksDeclaration(unit, name)
                    && uses.stream()
                        .noneMatch(facts.library().names().missingImports()::isMissing)) {
                  found.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(uses);
                }
              });
    }
    for (Augmentation augmentation : facts.solution().augmentations()) {
      if (augmentation.isGlobal()) {
        augmentation.properties().forEach(property -> found.remove(property.name()));
      }
    }
    return found;
  }

  private boolean lacksDeclaration(Unit unit, String name) {
    boolean isWrapped =
        name.equals("define")
            && system.takesAssignments(unit)
            && new ExportUses(unit).isUniversal();
    return !system.globals().isBuiltIn(name)
        && !system.globals().isDeclaredByScript(name)
        && !ReservedWords.isKeyword(name)
        && !isWrapped
        && !(unit.syntax().dialect().isTypeScript() && namesType(unit, name));
  }

  /** In TypeScript, an export may name a type, which has no symbol. */
  private static boolean namesType(Unit unit, String name) {
    return unit.bindings().globals().getOrDefault(name, List.of()).stream()
        .map(use -> use.parent().kind())
        .allMatch(
            kind ->
                kind == Kind.EXPORT_NAMED
                    || kind == Kind.EXPORT_DEFAULT
                    || kind == Kind.EXPORT_ASSIGNMENT);
  }

  private String typeOf(String name, List<Node> uses) {
    if (name.equals("define") && uses.stream().anyMatch(GlobalStubs::isProbe)) {
      return Texts.of("defineType");
    }
    if (OWN_TEMPLATES.contains(name)) {
      return Texts.stub("node_" + name);
    }
    if (StubFile.TEST_CASES.contains(name) || StubFile.TEST_HOOKS.contains(name)) {
      return Texts.stub(StubFile.TEST_CASES.contains(name) ? "testCase" : "testHook");
    }
    if (StubFile.NODE_GLOBALS.contains(name) || StubFile.TEST_TOOLS.contains(name)) {
      return "any";
    }
    List<Node> reads = uses.stream().filter(use -> !isProbe(use)).toList();
    StubWriter writer = new StubWriter(system);
    Type type = reads.isEmpty() ? Type.Primitive.UNKNOWN : writer.demandedAt(reads);
    return writer.text(reads.size() < uses.size() ? Kinds.orUndefined(type) : type);
  }

  private static boolean isProbe(Node use) {
    return use.parent().is(Kind.UNARY) && use.parent().text().equals("typeof");
  }

  /** The variables that a bundler puts into {@code import.meta.env}. */
  private List<String> environment() {
    Set<String> names = new TreeSet<>();
    boolean isUsed = false;
    boolean isHot = false;
    for (Unit unit : units) {
      for (Node node :
          unit.syntax().text().contains("import.meta") ? unit.syntax().nodes() : List.<Node>of()) {
        isHot |= node.is(Kind.META_PROPERTY) && "hot".equals(ExportUses.keyOf(node.parent()));
        if (node.is(Kind.META_PROPERTY) && "env".equals(ExportUses.keyOf(node.parent()))) {
          isUsed = true;
          names.addAll(keysRead(node.parent().parent()));
        }
      }
    }
    List<String> blocks = new ArrayList<>();
    if (isHot && !hasMember("ImportMeta", "hot")) {
      blocks.add(Texts.stub("hotModules"));
    }
    boolean needsEnv = isUsed && !hasMember("ImportMeta", "env");
    if (needsEnv) {
      blocks.add(Texts.stub("importMeta"));
    }
    List<Texts.Typed> variables =
        names.stream()
            .filter(name -> Texts.isIdentifier(name) && !hasMember("ImportMetaEnv", name))
            .map(name -> new Texts.Typed(name, name.matches("DEV|PROD|SSR") ? "boolean" : "string"))
            .toList();
    if (needsEnv || !variables.isEmpty()) {
      blocks.add(Texts.stub("environment", variables));
    }
    return blocks;
  }

  private static List<String> keysRead(Node reader) {
    String key = ExportUses.keyOf(reader);
    if (key != null || !reader.is(Kind.DECLARATOR)) {
      return key == null ? List.of() : List.of(key);
    }
    return reader.child(Role.TARGET).children().stream()
        .filter(part -> part.is(Kind.PROPERTY))
        .map(part -> part.child(Role.KEY).text())
        .toList();
  }

  private boolean hasMember(String type, String name) {
    Declaration declaration = facts.library().globalType(type);
    return declaration != null
        && facts.algebra().members(Kinds.instanceOf(declaration)).properties().stream()
            .anyMatch(property -> property.name().equals(name));
  }

  private boolean lacksJsxTypes() {
    Unit user =
        units.stream()
            .filter(unit -> FileNames.extension(unit.file().target()).equals(".tsx"))
            .findFirst()
            .orElse(null);
    return user != null
        && facts.library().globalType("JSX.IntrinsicElements") == null
        && !StubFile.hasJsxTypes(facts.program().project(), user.path());
  }
}
