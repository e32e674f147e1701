package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Library;
import typeshift.internal.plan.Plan;
import typeshift.internal.solve.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/**
 * What the names in tsc's messages mean. tsc prints them bare, so each is looked for among the
 * types that inference sees around the place, the names that the plan printed, and the globals.
 */
final class Vocabulary {
  private static final int DEPTH = 5;
  private static final int LIMIT = 2_000;

  private final Library library;
  private final Solution solution;
  private final Plan plan;
  private final Map<Node, Map<String, Type>> nearby = new HashMap<>();

  Vocabulary(Library library, Solution solution, Plan plan) {
    this.library = library;
    this.solution = solution;
    this.plan = plan;
  }

  @Nullable Type type(String name, List<Type> arguments, Node place) {
    Type.Variable variable = variable(name, place);
    if (variable != null) {
      return variable;
    }
    if ((name.equals("Array") || name.equals("ReadonlyArray")) && arguments.size() == 1) {
      return new Type.ArrayOf(arguments.get(0), !name.equals("Array"));
    }
    Declaration declaration = declaration(name, place);
    return declaration == null
        ? null
        : new Type.Named(declaration, complete(declaration, arguments));
  }

  @Nullable Type value(String name, Node place) {
    Declaration declaration = declaration(name, place);
    return declaration == null || declaration.form() == Declaration.Form.INTERFACE
        ? null
        : new Type.ValueOf(declaration);
  }

  private static List<Type> complete(Declaration declaration, List<Type> arguments) {
    List<Type> all = new ArrayList<>(arguments);
    for (int i = 0; i < Math.min(all.size(), declaration.typeParameters().size()); i++) {
      // A dependency's own `Document` is likelier here than the global one.
      if (all.get(i) instanceof Type.Named given
          && declaration.typeParameters().get(i).fallback() instanceof Type.Named usual
          && given.declaration().name().equals(usual.declaration().name())) {
        all.set(i, new Type.Named(usual.declaration(), given.arguments()));
      }
    }
    for (Type.Variable parameter :
        declaration.typeParameters().stream().skip(all.size()).toList()) {
      all.add(Objects.requireNonNullElse(parameter.fallback(), Type.Primitive.UNKNOWN));
    }
    return List.copyOf(all);
  }

  private Type.@Nullable Variable variable(String name, Node place) {
    for (Node node = place; !node.is(Kind.PROGRAM); node = node.parent()) {
      List<Type.Variable> declared = List.of();
      if (node.kind().isFunction()) {
        declared = solution.signatureOf(node).typeParameters();
      } else if (node.kind().isClass()) {
        declared = library.classOf(node).typeParameters();
      }
      for (Type.Variable variable : declared) {
        if (variable.name().equals(name)) {
          return variable;
        }
      }
    }
    return null;
  }

  private @Nullable Declaration declaration(String name, Node place) {
    String last = name.substring(name.lastIndexOf('.') + 1);
    Declaration printed = plan.names().get(last);
    if (printed != null && printed.home() instanceof Declaration.Home.Invented) {
      return printed;
    }
    if (nearby.computeIfAbsent(place, this::around).get(last) instanceof Type.Named named) {
      return named.declaration();
    }
    Declaration global = printed != null ? printed : library.globalType(name);
    return global != null ? global : library.globalType("NodeJS." + name);
  }

  /** The named types that the expressions at and just above the place lead to, nearest first. */
  private Map<String, Type> around(Node place) {
    List<Type> level = new ArrayList<>();
    for (Node node : List.of(place, place.parent(), place.parent().parent())) {
      for (Node part : node.children().size() > 8 ? List.of(node) : withChildren(node)) {
        if (Expressions.is(part)) {
          level.add(solution.typeAt(part));
          Optional.ofNullable(solution.expectedAt(part)).ifPresent(level::add);
        }
      }
    }
    Map<String, Type> found = new HashMap<>();
    Set<Type> seen = new HashSet<>();
    for (int depth = 0; depth < DEPTH && seen.size() < LIMIT; depth++) {
      List<Type> next = new ArrayList<>();
      for (Type type : level) {
        if (seen.add(type)) {
          expand(type, found, next);
        }
      }
      level = next;
    }
    return found;
  }

  private static List<Node> withChildren(Node node) {
    return Stream.concat(Stream.of(node), node.children().stream()).toList();
  }

  private static void expand(Type type, Map<String, Type> found, List<Type> next) {
    Declaration declaration =
        type instanceof Type.Named named
            ? named.declaration()
            : type instanceof Type.ValueOf value ? value.declaration() : null;
    if (declaration != null && !(declaration.home() instanceof Declaration.Home.Invented)) {
      found.putIfAbsent(declaration.name(), new Type.Named(declaration, List.of()));
    }
    if (declaration != null && declaration.form() == Declaration.Form.ALIAS) {
      next.add(declaration.body());
    }
    next.addAll(Parts.of(type));
  }
}
