package typeshift.internal.library;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** The parts of the library, which call on one another. */
final class World {
  final Program program;
  final DeclarationFiles sources;
  final ProjectImports imports;
  final Ambient ambient;
  final ModuleFinder modules;
  final NameResolver names;
  final Exports exports;
  final ImportAliases aliases;
  final Homes homes;
  final TypeParameters typeParameters;
  final TypeReader types;
  final MemberReader members;
  final ValueTypes values;
  final ProjectClasses classes;
  final Initializers initializers;
  final Sidecars sidecars;
  final Holes holes;
  final Docs docs;
  final DocTypes docTypes;
  final DocParameters parameters;
  final LooseNames looseNames;
  final Annotations annotations;
  final Algebra algebra;

  private final Map<Node, DeclarationScope> bodies = new HashMap<>();
  private final Map<String, Optional<Declaration>> globalTypes = new HashMap<>();

  World(Program program) {
    this.program = program;
    this.sources = new DeclarationFiles(program);
    this.imports = new ProjectImports(program);
    this.ambient = new Ambient(this);
    this.modules = new ModuleFinder(this);
    this.names = new NameResolver(this);
    this.exports = new Exports(this);
    this.aliases = new ImportAliases(this);
    this.homes = new Homes(this);
    this.typeParameters = new TypeParameters(this);
    this.types = new TypeReader(this);
    this.members = new MemberReader(this);
    this.values = new ValueTypes(this);
    this.classes = new ProjectClasses(this);
    this.initializers = new Initializers(this);
    this.sidecars = new Sidecars(this);
    this.holes = new Holes(this);
    this.docs = new Docs(this);
    this.docTypes = new DocTypes(this);
    this.parameters = new DocParameters(this);
    this.looseNames = new LooseNames(this);
    this.annotations = new Annotations(this);
    this.algebra = Algebras.over(this::globalType);
  }

  DeclarationScope body(Node container) {
    return remember(bodies, container, () -> new DeclarationScope(container, isGlobal(container)));
  }

  private boolean isGlobal(Node container) {
    if (!container.is(Kind.PROGRAM)) {
      return DeclarationScope.isGlobalBlock(container);
    }
    if (container.has(Flag.MODULE) || !container.file().dialect().isTypeScript()) {
      return false;
    }
    // A TypeScript file that still uses CommonJS is meant as a module.
    return !isCode(container)
        || Collections.disjoint(
            program.unitOf(container).bindings().globals().keySet(),
            Set.of("require", "module", "exports"));
  }

  /** Whether the node is in a file of the project that runs. */
  boolean isCode(Node node) {
    return program.holds(node) && node.file().dialect() != Dialect.DECLARATIONS;
  }

  @Nullable Declaration globalType(String name) {
    Supplier<Optional<Declaration>> find =
        () ->
            Optional.ofNullable(names.below(names.global, name, Entity.Meaning.TYPE))
                .map(this::declaration);
    return remember(globalTypes, name, find).orElse(null);
  }

  /** An instance of a global type; {@code any} if the libraries in use lack it. */
  Type global(String name, Type... arguments) {
    Declaration declaration = globalType(name);
    return declaration == null
        ? Type.Primitive.ANY
        : types.instance(declaration, List.of(arguments));
  }

  Declaration declaration(Entity entity) {
    if (entity.declaration == null) {
      Node own = classes.nodeOf(entity);
      own = own != null ? own : sidecars.classBehind(entity);
      entity.declaration = own != null ? classes.of(own) : new WrittenDeclaration(this, entity);
    }
    return entity.declaration;
  }

  /** As {@code computeIfAbsent}, for work that may add to the same map; the first answer stays. */
  static <K, V> V remember(Map<K, V> known, K key, Supplier<V> work) {
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    V made = work.get();
    V earlier = known.putIfAbsent(key, made);
    return earlier == null ? made : earlier;
  }
}
