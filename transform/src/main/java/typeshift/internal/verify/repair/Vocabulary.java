package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Library;
import typeshift.internal.plan.Plan;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Algebra;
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
  private final Algebra algebra;
  private final Solution solution;
  private final Plan plan;
  private final Map<Node, Set<Declaration>> nearby = new HashMap<>();

  Vocabulary(Library library, Algebra algebra, Solution solution, Plan plan) {
    this.library = library;
    this.algebra = algebra;
    this.solution = solution;
    this.plan = plan;
  }

  /** The module is the file that tsc names before an ambiguous name, or else empty. */
  @Nullable Type type(String name, String module, List<Type> arguments, Node place) {
    Type.Variable variable = variable(name, place);
    if (variable != null) {
      return variable;
    }
    if ((name.equals("Array") || name.equals("ReadonlyArray")) && arguments.size() == 1) {
      return new Type.ArrayOf(arguments.get(0), !name.equals("Array"));
    }
    Declaration declaration = declaration(name, module, place);
    return declaration == null
        ? null
        : new Type.Named(declaration, complete(declaration, arguments));
  }

  @Nullable Type value(String name, String module, Node place) {
    Declaration declaration = declaration(name, module, place);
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

  private @Nullable Declaration declaration(String name, String module, Node place) {
    String last = name.substring(name.lastIndexOf('.') + 1);
    Declaration printed = plan.names().get(last);
    if (printed != null && printed.home() instanceof Declaration.Home.Invented) {
      return printed;
    }
    Optional<Declaration> near =
        Stream.concat(
                nearby.computeIfAbsent(place, this::around).stream(), Stream.ofNullable(printed))
            .filter(it -> it.name().equals(last) && mayLieIn(it, module))
            .findFirst();
    if (near.isPresent() || !module.isEmpty()) {
      return near.orElse(null);
    }
    Declaration global = printed != null ? printed : library.globalType(name);
    return global != null ? global : library.globalType("NodeJS." + name);
  }

  private static boolean mayLieIn(Declaration declaration, String module) {
    Declaration.Home home = declaration.home();
    SourceFile file =
        home instanceof Declaration.Home.Code code
            ? code.node().file()
            : home instanceof Declaration.Home.Doc doc ? doc.file() : null;
    if (module.isEmpty() || file == null) {
      return module.isEmpty() || !(home instanceof Declaration.Home.Global);
    }
    return FileNames.withExtension(file.path(), "")
        .toString()
        .replace('\\', '/')
        .endsWith("/" + module);
  }

  /** The named types that the expressions at and just above the place lead to, nearest first. */
  private Set<Declaration> around(Node place) {
    List<Type> level = new ArrayList<>();
    for (Node node : List.of(place, place.parent(), place.parent().parent())) {
      for (Node part : node.children().size() > 8 ? List.of(node) : withChildren(node)) {
        if (Expressions.is(part)) {
          level.add(solution.typeAt(part));
          Optional.ofNullable(solution.expectedAt(part)).ifPresent(level::add);
        }
      }
    }
    Set<Declaration> found = new LinkedHashSet<>();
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

  private void expand(Type type, Set<Declaration> found, List<Type> next) {
    Declaration declaration =
        type instanceof Type.Named named
            ? named.declaration()
            : type instanceof Type.ValueOf value ? value.declaration() : null;
    if (declaration != null && !(declaration.home() instanceof Declaration.Home.Invented)) {
      found.add(declaration);
    }
    if (declaration != null && declaration.form() == Declaration.Form.ALIAS) {
      next.add(algebra.bodyOf(declaration));
    }
    next.addAll(Parts.of(type));
  }
}
