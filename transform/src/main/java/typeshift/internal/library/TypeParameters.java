package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The one {@link Type.Variable} of each type parameter, mapped key and {@code infer}. */
final class TypeParameters {
  private final NameResolver names;
  private final TypeReader types;
  private final Map<Node, List<Type.Variable>> byOwner = new HashMap<>();

  TypeParameters(NameResolver names, TypeReader types) {
    this.names = names;
    this.types = types;
  }

  static boolean declaresType(Node node) {
    return node.is(Kind.INTERFACE) || node.is(Kind.TYPE_ALIAS) || node.kind().isClass();
  }

  private static boolean takesParameters(Node node) {
    return switch (node.kind()) {
      case FUNCTION_TYPE, CONSTRUCTOR_TYPE, CALL_SIGNATURE, CONSTRUCT_SIGNATURE -> true;
      default -> node.kind().isFunction() || declaresType(node);
    };
  }

  /** The variable that a name means inside the node's own file; null if it means none. */
  Type.@Nullable Variable find(String name, Node at) {
    for (Node inner = at; !inner.is(Kind.PROGRAM); inner = inner.parent()) {
      Node scope = inner.parent();
      List<String> names = namesIn(scope, inner.role());
      int position = names.indexOf(name);
      if (position >= 0) {
        return of(scope).get(position);
      }
    }
    return null;
  }

  private static List<String> namesIn(Node scope, Role from) {
    List<Node> declarations =
        switch (scope.kind()) {
          case MAPPED_TYPE -> from == Role.CONSTRAINT ? List.of() : List.of(scope);
          case CONDITIONAL_TYPE ->
              from == Role.THEN || from == Role.RIGHT ? infers(scope) : List.of();
          default -> takesParameters(scope) ? listed(scope) : List.of();
        };
    return declarations.isEmpty() ? List.of() : declarations.stream().map(Node::text).toList();
  }

  private static List<Node> listed(Node owner) {
    Node list = owner.find(Role.TYPE_PARAMETERS);
    return list == null ? List.of() : list.children();
  }

  /** The first {@code infer} of each name that belongs to the conditional type. */
  private static List<Node> infers(Node conditional) {
    Map<String, Node> found = new LinkedHashMap<>();
    conditional
        .child(Role.RIGHT)
        .walk(
            node -> {
              if (node.is(Kind.INFER_TYPE)) {
                found.putIfAbsent(node.text(), node);
              }
              return !node.is(Kind.CONDITIONAL_TYPE);
            });
    return List.copyOf(found.values());
  }

  /** The variables that the node introduces. Declarations that merge share theirs. */
  List<Type.Variable> of(Node owner) {
    List<Type.Variable> known = byOwner.get(owner);
    if (known != null) {
      return known;
    }
    List<Node> owners = List.of(owner);
    if (owner.is(Kind.INTERFACE) || owner.is(Kind.CLASS_DECLARATION)) {
      owners = names.entityOf(owner).nodes.stream().filter(TypeParameters::declaresType).toList();
    }
    List<List<Node>> lists = owners.stream().map(TypeParameters::declarations).toList();
    List<Type.Variable> variables = new ArrayList<>();
    for (List<Node> list : lists) {
      list.stream()
          .skip(variables.size())
          .forEach(it -> variables.add(new Type.Variable(it.text())));
    }
    List<Type.Variable> result = List.copyOf(variables);
    owners.forEach(it -> byOwner.put(it, result));
    if (!owner.is(Kind.MAPPED_TYPE)) {
      // Defaults first: a constraint may name the owner without arguments.
      lists.forEach(list -> bound(result, list, Role.TYPE));
      lists.forEach(list -> bound(result, list, Role.CONSTRAINT));
    }
    return result;
  }

  private static List<Node> declarations(Node owner) {
    return switch (owner.kind()) {
      case MAPPED_TYPE -> List.of(owner);
      case CONDITIONAL_TYPE -> infers(owner);
      default -> listed(owner);
    };
  }

  private void bound(List<Type.Variable> variables, List<Node> declarations, Role role) {
    for (int i = 0; i < declarations.size(); i++) {
      Type.Variable variable = variables.get(i);
      Node written = declarations.get(i).find(role);
      if (written != null && role == Role.TYPE && variable.fallback() == null) {
        variable.bound(variable.constraint(), types.read(written));
      } else if (written != null && role == Role.CONSTRAINT && variable.constraint() == null) {
        Type constraint = types.read(written);
        variable.bound(constraint == variable ? null : constraint, variable.fallback());
      }
    }
  }
}
