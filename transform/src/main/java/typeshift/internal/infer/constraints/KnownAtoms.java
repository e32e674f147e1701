package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.library.Holes;
import typeshift.internal.library.Library;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Makes the atoms of written types, and the type variables that stand for cells inside them. */
public final class KnownAtoms {
  /** Interfaces that arrays and strings satisfy too. */
  private static final Set<String> SEQUENCES = Set.of("Iterable", "ArrayLike", "ConcatArray");

  /** Stands for all arrays where only their members matter. */
  public static final Type ANY_ARRAY = Types.array(Type.Primitive.ANY);

  private final Library library;
  private final Algebra algebra;
  private final Network net;
  private final Consumer<Gap> gaps;
  private final Map<Type, Map<String, Optional<Type>>> members = new HashMap<>();
  private final Map<String, Type> globals = new HashMap<>();
  private final IdentityHashMap<Type, Cell> cells = new IdentityHashMap<>();
  private final Map<Cell, Type> variables = new HashMap<>();
  private final Map<Declaration, Integer> sorts = new HashMap<>();

  KnownAtoms(Library library, Algebra algebra, Network net, Consumer<Gap> gaps) {
    this.library = library;
    this.algebra = algebra;
    this.net = net;
    this.gaps = gaps;
  }

  public Known of(Type type) {
    return net.known(type, false, this::sortOf);
  }

  public Known soft(Type type) {
    return net.known(type, true, this::sortOf);
  }

  /** The variable whose meaning is whatever the cell holds. */
  public Type variableFor(Cell cell) {
    return variables.computeIfAbsent(
        cell,
        unused -> {
          Type variable = new Type.Variable("_" + cell.id);
          cells.put(variable, cell);
          return variable;
        });
  }

  public @Nullable Cell cellOf(Type type) {
    if (!(type instanceof Type.Variable variable)) {
      return null;
    }
    Cell cell = cells.get(type);
    Holes.Hole hole = cell == null ? library.holes().of(variable) : null;
    if (hole != null) {
      cell = net.cell(hole.at(), Cell.Holder.PROPERTY, hole.name());
      cells.put(variable, cell);
      variables.put(cell, variable);
      gaps.accept(Gap.of(cell, Gap.Kind.PART));
    }
    return cell;
  }

  public boolean mentionsCell(Type type) {
    return Parts.hasVariables(type) && Parts.any(type, it -> cellOf(it) != null);
  }

  /** The variables in the type that stand for cells. */
  public List<Type.Variable> variablesIn(Type type) {
    Set<Type.Variable> found = new LinkedHashSet<>();
    collectVariables(type, found);
    return List.copyOf(found);
  }

  private void collectVariables(Type type, Set<Type.Variable> found) {
    if (type instanceof Type.Variable variable && cellOf(variable) != null) {
      found.add(variable);
    } else if (Parts.hasVariables(type)) {
      Parts.of(type).forEach(part -> collectVariables(part, found));
    }
  }

  /** An instance of a global interface, or {@code any} where the libraries lack it. */
  public Type global(String name, Type... arguments) {
    return arguments.length == 0
        ? globals.computeIfAbsent(name, this::instantiate)
        : instantiate(name, arguments);
  }

  private Type instantiate(String name, Type... arguments) {
    Declaration declaration = library.globalType(name);
    if (declaration == null) {
      return Type.Primitive.ANY;
    }
    Map<Type.Variable, Type> bound =
        Algebras.bind(declaration.typeParameters(), List.of(arguments));
    return new Type.Named(
        declaration, declaration.typeParameters().stream().map(bound::get).toList());
  }

  /** Whether the type is the global interface of that name. */
  public static boolean isGlobal(Type type, String name) {
    return type instanceof Type.Named named
        && named.declaration().home() instanceof Declaration.Home.Global
        && named.declaration().name().equals(name);
  }

  /** Whether the type is one of the language's or the platform's own. */
  static boolean isBuiltIn(Type type) {
    return type instanceof Type.Named named
        && named.declaration().form() != Declaration.Form.ALIAS
        && named.declaration().home() instanceof Declaration.Home.Global;
  }

  /** The type with the default, or else {@code any}, for each of its arguments. */
  static Type withDefaults(Type.Named type) {
    List<Type.Variable> parameters = type.declaration().typeParameters();
    Map<Type.Variable, Type> bound = Algebras.bind(parameters, List.of());
    return new Type.Named(type.declaration(), parameters.stream().map(bound::get).toList());
  }

  public static boolean isSequence(Type type) {
    return type instanceof Type.Named named && SEQUENCES.contains(named.declaration().name());
  }

  public boolean extendsGlobal(Type type, String name) {
    Declaration ancestor = library.globalType(name);
    return ancestor != null && algebra.asInstanceOf(type, ancestor) != null;
  }

  /** The member of the type or, in a union, of the alternatives that have it. */
  public @Nullable Type member(Type type, String name) {
    Map<String, Optional<Type>> known = members.computeIfAbsent(type, unused -> new HashMap<>());
    Optional<Type> member = known.get(name);
    if (member == null) {
      member = Optional.ofNullable(lookUp(type, name));
      known.put(name, member);
    }
    return member.orElse(null);
  }

  private @Nullable Type lookUp(Type type, String name) {
    Property property = algebra.property(type, name);
    if (property != null) {
      Type own = property.type();
      return property.optional() ? Types.union(own, Type.Primitive.UNDEFINED) : own;
    }
    if (!(algebra.unfold(type) instanceof Type.Union union)) {
      return null;
    }
    List<Type> found =
        union.members().stream().map(it -> member(it, name)).filter(Objects::nonNull).toList();
    return found.isEmpty() ? null : Types.union(found);
  }

  /** Whether some signature of the function takes the primitives that the call passes. */
  public boolean mayTake(Type function, Site call) {
    List<Signature> signatures = algebra.calls(function);
    return signatures.isEmpty() || signatures.stream().anyMatch(it -> mayTake(it, call.arguments));
  }

  private boolean mayTake(Signature signature, List<Cell> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      int given = arguments.get(i).sorts() & Sort.PRESENT;
      Type wanted = signature.typeAt(i);
      if (given != 0
          && Sort.within(given, Sort.PRIMITIVE)
          && wanted != null
          && !Sort.meet(given, admitted(wanted))) {
        return false;
      }
    }
    return true;
  }

  /** The sorts of value that a place of this type takes. */
  public int admitted(Type type) {
    int all = 0;
    for (Type option : Types.alternatives(algebra.unfold(type))) {
      if (option instanceof Type.Variable variable) {
        Type constraint = boundOf(variable);
        all |= constraint == null ? Sort.ALL : admitted(constraint);
      } else if (isSequence(option)) {
        all |= Sort.ARRAY | Sort.RECORD | Sort.STRING;
      } else {
        all |= isGlobal(option, "Object") ? Sort.PRESENT : sortOf(option);
      }
    }
    return all;
  }

  /** The sorts that the type's values have. */
  public int sortOf(Type type) {
    if (type instanceof Type.Primitive primitive) {
      return Sort.of(primitive);
    } else if (type instanceof Type.Literal literal) {
      return Sort.of(literal.base());
    } else if (type instanceof Type.ArrayOf || type instanceof Type.Tuple) {
      return Sort.ARRAY;
    } else if (type instanceof Type.Template) {
      return Sort.STRING;
    } else if (type instanceof Type.Union union) {
      return union.members().stream().mapToInt(this::sortOf).reduce(0, (a, b) -> a | b);
    } else if (type instanceof Type.Intersection all) {
      return all.members().stream().mapToInt(this::sortOf).min().orElse(Sort.ALL);
    } else if (type instanceof Type.Variable variable) {
      Type constraint = boundOf(variable);
      return constraint == null ? Sort.ALL : sortOf(constraint);
    } else if (type instanceof Type.Structure structure) {
      return structure.members().equals(Members.NONE) ? Sort.PRESENT : sortOfObject(type);
    } else if (type instanceof Type.Named named && !isAlias(named.declaration())) {
      return sortOfInterface(named);
    }
    Type unfolded = algebra.unfold(type);
    if (!unfolded.equals(type)) {
      return sortOf(unfolded);
    }
    return type instanceof Type.ValueOf || type instanceof Type.Mapped
        ? sortOfObject(type)
        : Sort.ALL;
  }

  /**
   * The constraint, unless it leads to a variable, as that of {@code T extends Partial<T>} does.
   */
  private @Nullable Type boundOf(Type.Variable variable) {
    Type constraint = variable.constraint();
    boolean isOpen =
        constraint == null
            || Types.alternatives(algebra.unfold(constraint)).stream()
                .flatMap(
                    it ->
                        it instanceof Type.Intersection all
                            ? all.members().stream()
                            : Stream.of(it))
                .anyMatch(Type.Variable.class::isInstance);
    return isOpen ? null : constraint;
  }

  static boolean isAlias(Declaration declaration) {
    return declaration.form() == Declaration.Form.ALIAS
        || declaration.form() == Declaration.Form.ENUM;
  }

  private int sortOfInterface(Type.Named type) {
    Integer sort = sorts.get(type.declaration());
    if (sort == null) {
      if (extendsGlobal(type, "Function")) {
        sort = Sort.FUNCTION;
      } else if (extendsGlobal(type, "Promise")
          || isGlobal(type, "PromiseLike")
          || (type.declaration().home() instanceof Declaration.Home.Dependency
              && thenValue(type) != null)) {
        sort = Sort.PROMISE;
      } else {
        sort = extendsGlobal(type, "Array") ? Sort.ARRAY : sortOfObject(type);
      }
      sorts.put(type.declaration(), sort);
    }
    return sort;
  }

  private int sortOfObject(Type type) {
    return algebra.calls(type).isEmpty() && algebra.constructs(type).isEmpty()
        ? Sort.RECORD
        : Sort.FUNCTION;
  }

  /** What the type's {@code then} hands to its callback; null if it is no thenable. */
  @Nullable Type thenValue(Type type) {
    Property then = algebra.property(type, "then");
    for (Signature signature : then == null ? List.<Signature>of() : algebra.calls(then.type())) {
      Type callback = signature.typeAt(0);
      for (Type option : callback == null ? List.<Type>of() : Types.alternatives(callback)) {
        for (Signature called : algebra.calls(option)) {
          return called.typeAt(0);
        }
      }
    }
    return null;
  }
}
