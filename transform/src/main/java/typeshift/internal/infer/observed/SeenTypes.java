package typeshift.internal.infer.observed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Names;
import typeshift.internal.observed.SeenKind;
import typeshift.internal.observed.SeenObject;
import typeshift.internal.observed.SeenValues;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What recorded values are in the terms of inference. */
final class SeenTypes {
  /** A recording says nothing of what these hold. */
  private static final Set<String> CONTAINERS =
      Set.of("Map", "Set", "WeakMap", "WeakSet", "Promise");

  private static final int KINDS_OF_ANYTHING = 4;

  private final Flow flow;
  private @Nullable Map<String, List<Obj>> classes;

  SeenTypes(Flow flow) {
    this.flow = flow;
  }

  /**
   * The project's functions that may be classes, by name. It is not asked before the flow has them.
   */
  private Map<String, List<Obj>> classes() {
    if (classes == null) {
      classes =
          flow.frames.bases().stream()
              .map(frame -> frame.function)
              .filter(function -> Names.isCapitalized(Names.ofFunction(function.at)))
              .collect(Collectors.groupingBy(function -> Names.ofFunction(function.at)));
    }
    return classes;
  }

  /** The instances of the one class of the project that has the objects' name, if there is one. */
  @Nullable Obj instanceFor(SeenObject seen) {
    List<Obj> named = classes().getOrDefault(seen.className(), List.of());
    return named.size() == 1 ? named.get(0).partner : null;
  }

  /** The global class that the objects are of, such as {@code Date}, if there is one. */
  @Nullable Type globalFor(SeenObject seen) {
    String name = seen.className();
    Declaration global =
        seen.isPlain()
                || name.isEmpty()
                || classes().containsKey(name)
                || flow.library.globalValue(name) == null
            ? null
            : flow.library.globalType(name);
    if (global == null) {
      return null;
    }
    if (CONTAINERS.contains(name)) {
      Type held = name.startsWith("Weak") ? Type.Primitive.OBJECT : Type.Primitive.UNKNOWN;
      return flow.knowns.global(
          name, global.typeParameters().stream().map(it -> held).toArray(Type[]::new));
    }
    Type type = flow.knowns.global(name);
    if (flow.knowns.extendsGlobal(type, "Error")) {
      return flow.knowns.global("Error");
    }
    // A dependency's Request or Node is not the one that the DOM declares.
    return seen.properties().isEmpty() ? type : null;
  }

  /**
   * An object that has what the code goes on to ask of it, and nothing of the one that was seen.
   */
  Obj anyObject(Cell cell, Callable owner) {
    Obj obj = flow.net.object(Obj.Form.PLAIN, cell.at);
    obj.guessDepth = 1;
    obj.guessedFor = owner;
    return obj;
  }

  static int sortOf(SeenKind kind) {
    Type.Primitive primitive = kind.primitive();
    return primitive != null ? Sort.of(primitive) : kind == SeenKind.FUNCTION ? Sort.FUNCTION : 0;
  }

  static int sortOf(SeenObject seen) {
    return seen.className().equals("Promise") ? Sort.PROMISE : Sort.RECORD;
  }

  static int sortsOf(SeenValues seen) {
    int sorts = seen.elements() == null ? 0 : Sort.ARRAY;
    for (SeenKind kind : seen.kinds()) {
      sorts |= sortOf(kind);
    }
    for (SeenObject object : seen.objects()) {
      sorts |= sortOf(object);
    }
    return sorts;
  }

  /** Whether they are so many that their union says nothing. */
  static boolean areOfEveryKind(int sorts) {
    return Integer.bitCount(sorts & (Sort.PRIMITIVE | Sort.FUNCTION))
            + (Sort.meet(sorts, Sort.OBJECT) ? 1 : 0)
        >= KINDS_OF_ANYTHING;
  }

  /** The widest type of the kind; null for what is no value. */
  static @Nullable Type typeOf(SeenKind kind) {
    if (kind != SeenKind.FUNCTION) {
      return kind.primitive();
    }
    Parameter any = new Parameter("args", Types.array(Type.Primitive.NEVER), false, true);
    return Types.function(new Signature(List.of(), null, List.of(any), Type.Primitive.UNKNOWN));
  }

  /** A type that admits the values, and says nothing of an object's keys. */
  Type widest(SeenValues seen) {
    List<Type> types = new ArrayList<>();
    seen.kinds().stream().map(SeenTypes::typeOf).filter(Objects::nonNull).forEach(types::add);
    seen.objects()
        .forEach(it -> types.add(Objects.requireNonNullElse(globalFor(it), Type.Primitive.OBJECT)));
    SeenValues elements = seen.elements();
    if (elements != null) {
      types.add(arrayOf(elements));
    }
    return types.isEmpty() ? Type.Primitive.UNKNOWN : Types.union(types);
  }

  Type arrayOf(SeenValues elements) {
    Type element = widest(elements);
    return Types.array(
        Types.alternatives(element).size() >= KINDS_OF_ANYTHING ? Type.Primitive.UNKNOWN : element);
  }
}
