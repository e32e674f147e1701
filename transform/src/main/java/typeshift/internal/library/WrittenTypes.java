package typeshift.internal.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** The library: hands each question to the part that answers it. */
final class WrittenTypes implements Library {
  private static final Pattern ONE_NAME =
      Pattern.compile("[?!]?([A-Z][A-Za-z\\d]{2,})(?:\\s*\\|\\s*(?:null|undefined))*");

  private final World world;
  private final KnownTypes known;
  private final ClassSketches sketches;
  private final Implied implied = new Implied();
  private final Map<String, Optional<Type>> globalValues = new HashMap<>();
  private final Map<Node, Optional<Type>> modules = new HashMap<>();
  private final Map<Path, Optional<Type>> json = new HashMap<>();
  private final Map<Unit, List<Declaration>> docTypes = new HashMap<>();

  WrittenTypes(World world) {
    this.world = world;
    this.known = new KnownTypes(world);
    this.sketches = new ClassSketches(world);
  }

  @Override
  public @Nullable Type globalValue(String name) {
    Supplier<Optional<Type>> find =
        () ->
            name.equals("undefined")
                ? Optional.of(Type.Primitive.UNDEFINED)
                : Optional.ofNullable(
                        world.names.below(world.names.global, name, Entity.Meaning.VALUE))
                    .map(world.values::of);
    return World.remember(globalValues, name, find).orElse(null);
  }

  @Override
  public @Nullable Declaration globalType(String name) {
    return world.globalType(name);
  }

  @Override
  public @Nullable Declaration exportedType(String specifier, String name) {
    Entity module = world.modules.of(specifier);
    Entity found = module == null ? null : world.names.below(module, name, Entity.Meaning.TYPE);
    return found == null ? null : world.declaration(found);
  }

  @Override
  public @Nullable Type module(Node specifier) {
    return World.remember(modules, specifier, () -> findModule(specifier)).orElse(null);
  }

  private Optional<Type> findModule(Node specifier) {
    if (world.program.resolve(specifier) instanceof Resolution.Json file) {
      return World.remember(json, file.path(), () -> readJson(file.path()));
    }
    Entity module = world.modules.of(specifier);
    if (module == null || (module.has(Kind.PROGRAM) && world.isCode(module.nodes.get(0)))) {
      return Optional.empty();
    }
    Node first = module.nodes.get(0);
    if (first.is(Kind.NAMESPACE) && first.find(Role.BODY) == null) {
      return Optional.of(Type.Primitive.ANY);
    }
    return Optional.ofNullable(world.aliases.resolve(module, Entity.Meaning.VALUE))
        .map(world.values::of);
  }

  private Optional<Type> readJson(Path path) {
    return Optional.ofNullable(world.sources.text(path))
        .map(text -> DeclarationFiles.parse(path, "(" + text + "\n)", Dialect.TYPESCRIPT))
        .map(file -> file.root().children().get(0).find(Role.VALUE))
        .map(LiteralTypes::widened);
  }

  @Override
  public InferredDeclaration classOf(Node classOrFunction) {
    return world.classes.of(classOrFunction);
  }

  @Override
  public @Nullable Type written(Node node) {
    Type written = world.annotations.written(node);
    Type implication = implied.types().get(node);
    return implication == null ? written : world.annotations.better(written, implication);
  }

  @Override
  public boolean isWrittenOptional(Node parameter) {
    return world.parameters.isOptional(parameter);
  }

  @Override
  public @Nullable DeclaredEffect writtenEffect(Node parameter) {
    return world.parameters.effect(parameter);
  }

  @Override
  public String undeclaredName(Node node) {
    boolean isParameter = node.is(Kind.PARAMETER);
    if ((isParameter ? written(node) : writtenResult(node)) != Type.Primitive.ANY) {
      return "";
    }
    DocTag tag = isParameter ? world.parameters.tagOf(node) : world.docs.of(node).find("returns");
    Matcher name = ONE_NAME.matcher(tag == null ? "" : tag.type());
    return name.matches() && !name.group(1).matches("Any|Mixed|Unknown") ? name.group(1) : "";
  }

  @Override
  public @Nullable Type writtenResult(Node function) {
    return world.annotations.result(function);
  }

  @Override
  public @Nullable Type writtenThis(Node function) {
    Type written = world.annotations.thisType(function);
    return written != null ? written : implied.receivers().get(function);
  }

  @Override
  public List<Type.Variable> writtenTypeParameters(Node functionOrClass) {
    return world.annotations.typeParameters(functionOrClass);
  }

  @Override
  public @Nullable Type writtenBase(Node classOrFunction) {
    Type base = implied.bases().get(classOrFunction);
    return base != null ? base : world.annotations.base(classOrFunction);
  }

  @Override
  public List<Signature> writtenOverloads(Node function) {
    return world.annotations.overloads(function);
  }

  @Override
  public List<Declaration> docTypes(Unit unit) {
    return World.remember(docTypes, unit, () -> world.docs.in(unit.syntax()).declarations());
  }

  @Override
  public boolean hasTag(Node node, String tag) {
    return world.docs.of(node).has(tag.equals("class") ? "constructor" : tag);
  }

  @Override
  public List<Type> typesWithMembers(Set<String> names, Unit user) {
    return known.withMembers(names, user);
  }

  @Override
  public Implied implied() {
    return implied;
  }

  @Override
  public ProjectNames names() {
    return new ProjectNames(world);
  }

  @Override
  public Holes holes() {
    return world.holes;
  }

  @Override
  public boolean isHidden(Unit unit) {
    return world.sidecars.hiding(unit.root()) != null;
  }

  @Override
  public boolean sketch(Declaration generic) {
    return sketches.sketch(generic);
  }

  @Override
  public Algebra algebra() {
    return world.algebra;
  }
}
