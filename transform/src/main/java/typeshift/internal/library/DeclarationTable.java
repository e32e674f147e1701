package typeshift.internal.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.LazyDeclaration;
import typeshift.internal.types.Type;

/** The one {@link Declaration} of each entity, and the instances of declarations. */
final class DeclarationTable {
  private final DeclarationScopes scopes;
  private final ProjectClasses classes;
  private final NameResolver names;
  private final Sidecars sidecars;
  private final Homes homes;
  private final TypeReader types;
  private final Supplier<CodeTypes> code;
  private final Map<Node, InferredDeclaration> ofClasses = new HashMap<>();
  private final Map<String, Optional<Declaration>> globalTypes = new HashMap<>();

  DeclarationTable(
      DeclarationScopes scopes,
      ProjectClasses classes,
      NameResolver names,
      Sidecars sidecars,
      Homes homes,
      TypeReader types,
      Supplier<CodeTypes> code) {
    this.scopes = scopes;
    this.classes = classes;
    this.names = names;
    this.sidecars = sidecars;
    this.homes = homes;
    this.types = types;
    this.code = code;
  }

  Declaration of(Entity entity) {
    if (entity.declaration == null) {
      Node own = classes.nodeOf(entity);
      own = own != null ? own : sidecars.classBehind(entity);
      entity.declaration =
          own != null ? ofClass(own) : new WrittenDeclaration(scopes, names, homes, types, entity);
    }
    return entity.declaration;
  }

  InferredDeclaration ofClass(Node node) {
    InferredDeclaration declaration = ofClasses.get(node);
    if (declaration == null) {
      declaration =
          new InferredDeclaration(
              ProjectClasses.nameOf(node), Declaration.Form.CLASS, new Declaration.Home.Code(node));
      ofClasses.put(node, declaration);
      declaration.parameterize(code.get().ownVariables(node));
    }
    return declaration;
  }

  @Nullable Declaration globalType(String name) {
    Supplier<Optional<Declaration>> find =
        () ->
            Optional.ofNullable(names.below(names.global, name, Entity.Meaning.TYPE)).map(this::of);
    return Caches.remember(globalTypes, name, find).orElse(null);
  }

  /** An instance of a global type; {@code any} if the libraries in use lack it. */
  Type global(String name, Type... arguments) {
    Declaration declaration = globalType(name);
    return declaration == null ? Type.Primitive.ANY : instance(declaration, List.of(arguments));
  }

  Type instance(@Nullable Entity entity, List<Type> arguments) {
    if (entity == null) {
      return Type.Primitive.ANY;
    }
    return entity.has(Kind.ENUM_MEMBER)
        ? LiteralTypes.ofEnumMember(entity.nodes.get(0))
        : instance(of(entity), arguments);
  }

  /** The type with exactly one argument for each parameter. */
  Type instance(Declaration declaration, List<Type> given) {
    if (declaration instanceof LazyDeclaration written && written.saysNothing()) {
      return Type.Primitive.ANY;
    }
    List<Type> arguments = List.copyOf(Algebras.bind(declaration.typeParameters(), given).values());
    String name = declaration.name();
    if ((name.equals("Array") || name.equals("ReadonlyArray")) && declaration == globalType(name)) {
      return new Type.ArrayOf(arguments.get(0), !name.equals("Array"));
    }
    Type instance = new Type.Named(declaration, arguments);
    return name.equals("NonNullable") && arguments.contains(Type.Primitive.ANY)
        ? Type.Primitive.ANY
        : instance;
  }
}
