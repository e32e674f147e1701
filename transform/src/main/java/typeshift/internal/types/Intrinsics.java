package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The aliases of the standard library that are built into tsc, or better not taken literally. */
final class Intrinsics {
  private static final Set<String> NAMES =
      Set.of(
          "Awaited",
          "NonNullable",
          "NoInfer",
          "FlatArray",
          "BuiltinIteratorReturn",
          "Uppercase",
          "Lowercase",
          "Capitalize",
          "Uncapitalize");
  private static final int MAX_FLAT_DEPTH = 20;

  private Intrinsics() {}

  /** Null for any other alias. A part that is stuck stays an instance of the alias. */
  static @Nullable Type reduce(Engine engine, Type.Named alias) {
    String name = alias.declaration().name();
    if (!NAMES.contains(name) || !engine.isGlobal(alias.declaration(), name)) {
      return null;
    }
    if (alias.arguments().isEmpty()) {
      return name.equals("BuiltinIteratorReturn") ? Type.Primitive.UNDEFINED : Type.Primitive.ANY;
    }
    Type argument = engine.evaluator.reduce(alias.arguments().get(0));
    if (name.equals("NoInfer")) {
      return argument;
    }
    if (name.equals("FlatArray")) {
      return flat(engine, alias, argument);
    }
    List<Type> results = new ArrayList<>();
    for (Type it : Types.alternatives(argument)) {
      if (engine.evaluator.isStuck(it) && !isInstance(it)) {
        boolean again =
            it instanceof Type.Named inner && inner.declaration() == alias.declaration();
        results.add(again ? it : new Type.Named(alias.declaration(), List.of(it)));
      } else if (name.equals("Awaited")) {
        results.add(awaited(engine, alias.declaration(), it));
      } else if (!name.equals("NonNullable")) {
        results.add(recased(name, it));
      } else if (it != Type.Primitive.NULL && it != Type.Primitive.UNDEFINED) {
        results.add(it);
      }
    }
    return Types.union(results);
  }

  /** What a stuck one most likely is. */
  static Type guess(Type.Named alias) {
    return switch (alias.declaration().name()) {
      case "Awaited" -> alias;
      case "NonNullable" -> alias.arguments().get(0);
      case "FlatArray" -> Type.Primitive.ANY;
      default -> Type.Primitive.STRING;
    };
  }

  private static boolean isInstance(Type type) {
    return type instanceof Type.Named it && it.declaration().form() != Declaration.Form.ALIAS;
  }

  private static Type awaited(Engine engine, Declaration awaited, Type type) {
    Property then = engine.property(type, "then");
    Type callback = then == null ? null : firstParameter(engine, then.type());
    if (callback == null) {
      return type;
    }
    Type value = firstParameter(engine, callback);
    return value == null
        ? Type.Primitive.ANY
        : engine.evaluator.reduce(new Type.Named(awaited, List.of(value)));
  }

  private static @Nullable Type firstParameter(Engine engine, Type function) {
    for (Type alternative : Types.alternatives(engine.unfold(function))) {
      for (Signature signature : engine.calls(alternative)) {
        return Tuples.at(engine, signature.parameters(), 0);
      }
    }
    return null;
  }

  private static Type flat(Engine engine, Type.Named alias, Type array) {
    if (engine.evaluator.isStuck(array)) {
      return alias;
    }
    Type depth = engine.evaluator.reduce(alias.arguments().get(alias.arguments().size() - 1));
    int levels = depth == Type.Primitive.NUMBER ? MAX_FLAT_DEPTH : 1;
    if (depth instanceof Type.Literal literal && literal.value().matches("\\d{1,2}")) {
      levels = Integer.parseInt(literal.value());
    }
    Type result = array;
    for (int i = 0; i <= levels; i++) {
      List<Type> items = new ArrayList<>();
      for (Type it : Types.alternatives(result)) {
        Type item =
            it instanceof Type.ArrayOf || it instanceof Type.Tuple ? engine.iterated(it) : it;
        items.add(engine.evaluator.reduce(item == null ? it : item));
      }
      result = Types.union(items);
    }
    return result;
  }

  private static Type recased(String how, Type type) {
    if (!(type instanceof Type.Literal literal) || literal.value().isEmpty()) {
      return type;
    }
    String text = literal.value();
    int end = how.endsWith("case") ? text.length() : 1;
    String head = text.substring(0, end);
    boolean upper = how.equals("Uppercase") || how.equals("Capitalize");
    String changed = upper ? head.toUpperCase(Locale.ROOT) : head.toLowerCase(Locale.ROOT);
    return new Type.Literal(literal.base(), changed + text.substring(end));
  }
}
