package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.LazyDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A declaration that someone wrote in TypeScript. Each part is read when it is first needed. */
final class WrittenDeclaration implements LazyDeclaration {
  private final DeclarationScopes scopes;
  private final NameResolver names;
  private final Homes homes;
  private final TypeReader types;
  private final Entity entity;
  private final Form form;
  private final Map<String, Optional<Property>> valueMembers = new HashMap<>();
  private @Nullable List<Type.Variable> typeParameters;
  private @Nullable List<Type> bases;
  private @Nullable Type body;
  private @Nullable Type valueType;
  private @Nullable Boolean nominal;

  WrittenDeclaration(
      DeclarationScopes scopes, NameResolver names, Homes homes, TypeReader types, Entity entity) {
    this.scopes = scopes;
    this.names = names;
    this.homes = homes;
    this.types = types;
    this.entity = entity;
    this.form = formOf(entity);
  }

  private Form formOf(Entity it) {
    if (it.first(node -> node.kind().isClass()) != null) {
      return Form.CLASS;
    } else if (it.has(Kind.INTERFACE)) {
      return Form.INTERFACE;
    } else if (it.has(Kind.TYPE_ALIAS)) {
      return Form.ALIAS;
    } else if (it.has(Kind.ENUM)) {
      return Form.ENUM;
    }
    boolean holdsMembers = it == names.global || !it.containers().isEmpty();
    return holdsMembers && !it.has(Kind.DECLARATOR) ? Form.NAMESPACE : Form.VALUE;
  }

  @Override
  public boolean saysNothing() {
    Node type = form == Form.ALIAS ? entity.all(Kind.TYPE_ALIAS).get(0).child(Role.TYPE) : null;
    return type != null && type.is(Kind.KEYWORD_TYPE) && type.text().equals("any");
  }

  @Override
  public String name() {
    return entity.name;
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public Home home() {
    return homes.of(entity);
  }

  private List<Node> typeNodes() {
    return entity.nodes.stream().filter(TypeParameters::declaresType).toList();
  }

  @Override
  public List<Type.Variable> typeParameters() {
    if (typeParameters == null) {
      List<Node> nodes = typeNodes();
      typeParameters = nodes.isEmpty() ? List.of() : types.typeParameters.of(nodes.get(0));
    }
    return typeParameters;
  }

  @Override
  public List<Type> bases() {
    if (bases == null) {
      bases = List.of();
      List<Type> found = new ArrayList<>();
      for (Node node : typeNodes()) {
        for (Node base : node.children(Role.EXTENDS)) {
          found.add(node.is(Kind.INTERFACE) ? types.read(base) : types.values.baseOf(node));
        }
      }
      found.removeIf(base -> base == Type.Primitive.ANY);
      bases = List.copyOf(found);
    }
    return bases;
  }

  @Override
  public Type body() {
    if (body == null) {
      body = Type.Primitive.ANY;
      body =
          switch (form) {
            case ALIAS -> types.read(entity.all(Kind.TYPE_ALIAS).get(0).child(Role.TYPE));
            case ENUM ->
                Types.union(
                    Exports.enumMembers(entity).stream().map(LiteralTypes::ofEnumMember).toList());
            default -> new Type.Structure(types.members.merged(memberLists(), false));
          };
    }
    return body;
  }

  @Override
  public boolean mayHaveHoles() {
    return entity.first(scopes::isCode) != null;
  }

  private List<Node> memberLists() {
    return typeNodes().stream().map(node -> node.find(Role.BODY)).filter(Objects::nonNull).toList();
  }

  @Override
  public Type valueType() {
    if (valueType == null) {
      valueType = Type.Primitive.ANY;
      valueType = types.values.structureOf(entity);
    }
    return valueType;
  }

  @Override
  public @Nullable Property valueMember(String name) {
    return Caches.remember(valueMembers, name, () -> Optional.ofNullable(findValueMember(name)))
        .orElse(null);
  }

  private @Nullable Property findValueMember(String name) {
    Property exported = form == Form.NAMESPACE ? types.values.exported(entity, name) : null;
    if (exported != null || (form == Form.NAMESPACE && names.exports.assignment(entity) == null)) {
      return exported;
    }
    return types.algebra.members(valueType()).properties().stream()
        .filter(property -> property.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  @Override
  public boolean isNominal() {
    if (nominal == null) {
      nominal =
          memberLists().stream()
              .flatMap(list -> list.children().stream())
              .filter(member -> !member.has(Flag.STATIC) && !member.is(Kind.CONSTRUCTOR))
              .anyMatch(member -> MemberReader.isPrivate(member) || member.has(Flag.PROTECTED));
    }
    return nominal;
  }

  @Override
  public String toString() {
    return entity.name;
  }
}
