package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Flag;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The rough type of a value, which is enough to tell a string from a number. */
final class RoughType {
  private static final Set<String> BOOLEAN_OPERATORS =
      Set.of("!", "==", "!=", "===", "!==", "<", ">", "<=", ">=", "in", "instanceof", "delete");
  private static final Type UNKNOWN = Type.Primitive.UNKNOWN;

  private final Index index;
  private final AllocationFinder origins;
  private final Algebra algebra;
  private final Map<Op, Type> known = new HashMap<>();

  RoughType(Index index, AllocationFinder origins) {
    this.index = index;
    this.origins = origins;
    this.algebra = index.library.algebra();
  }

  /** The type, with {@code object} for the project's objects; {@code unknown} if in doubt. */
  Type of(Op value) {
    Op op = origins.plain(value);
    Type type = known.get(op);
    if (type == null) {
      known.put(op, UNKNOWN);
      Type written = op.is(Code.PARAMETER) ? index.library.written(op.node()) : null;
      type =
          written != null && written != Type.Primitive.ANY
              ? written
              : Types.union(
                  origins.of(op).stream().map(it -> it.equals(op) ? made(op) : of(it)).toList());
      type = type == Type.Primitive.ANY ? UNKNOWN : type;
      known.put(op, type);
    }
    return type;
  }

  Type of(Value value) {
    return switch (value.form()) {
      case ITSELF -> of(value.op());
      case RESULT -> resultOf(value.op());
      case MEMBER -> memberOf(value.op(), value.key());
    };
  }

  Type of(Outline.Field field) {
    return Types.union(field.values().stream().map(this::of).toList());
  }

  private Type made(Op op) {
    String name = op.name();
    return switch (op.code()) {
      case CONSTANT -> op.constant();
      case NEW_OBJECT, FUNCTION -> Type.Primitive.OBJECT;
      case NEW_ARRAY -> Types.array(Types.union(op.operands().stream().map(this::of).toList()));
      case KEY -> Type.Primitive.STRING;
      case DELETE -> Type.Primitive.BOOLEAN;
      case OPERATE -> operated(op, String.valueOf(name));
      case GLOBAL -> orUnknown(index.library.globalValue(String.valueOf(name)));
      case ASSUME ->
          Names.isLooseCast(op.node())
              ? of(op.operand(0))
              : orUnknown(index.library.written(op.node()));
      case READ -> name == null || op.index() >= 0 ? elementOf(op) : read(op.operand(0), name);
      case ELEMENT, SPREAD -> elementOf(op);
      case CALL ->
          "map".equals(name) && !op.arguments().isEmpty()
              ? Types.array(resultOf(op.operand(2)))
              : isParsedInPlace(op) ? Type.Primitive.OBJECT : resultOf(op.operand(0));
      case CONSTRUCT ->
          origins.function(op.operand(0)) != null
              ? Type.Primitive.OBJECT
              : result(algebra.constructs(of(op.operand(0))));
      default -> UNKNOWN;
    };
  }

  private Type elementOf(Op read) {
    return of(read.operand(0)) instanceof Type.ArrayOf array ? array.element() : UNKNOWN;
  }

  private Type memberOf(Op object, String key) {
    Type holder = of(object);
    Property written = holder instanceof Type.Primitive ? null : algebra.property(holder, key);
    if (written != null) {
      return written.type();
    }
    List<Type> types = new ArrayList<>();
    for (Op origin : origins.of(object)) {
      origins.writes(origin, key).forEach(write -> types.add(of(write.operand(1))));
    }
    return types.isEmpty() ? UNKNOWN : Types.union(types);
  }

  private Type member(Type object, String name) {
    Property property = object == UNKNOWN ? null : algebra.property(object, name);
    if (property == null && object == UNKNOWN) {
      // Whatever has such a member most likely gives what a string, a number or a date does.
      property = algebra.property(Type.Primitive.STRING, name);
      property = property != null ? property : algebra.property(Type.Primitive.NUMBER, name);
      property =
          property != null
              ? property
              : algebra.property(name.equals("join") ? Types.array(UNKNOWN) : date(), name);
      property = name.matches("slice|concat|at|valueOf|toJSON") ? null : property;
    }
    return property == null ? UNKNOWN : property.type();
  }

  private Type resultOf(Op function) {
    Body body = origins.function(function);
    if (body == null) {
      return of(function) == UNKNOWN ? UNKNOWN : result(algebra.calls(of(function)));
    }
    return Index.isAsync(body) || body.node().has(Flag.GENERATOR)
        ? Type.Primitive.OBJECT
        : Types.union(index.returns(body).stream().map(exit -> of(exit.operand(0))).toList());
  }

  private static Type result(List<Signature> signatures) {
    return signatures.isEmpty() ? UNKNOWN : signatures.get(0).result();
  }

  private Type operated(Op op, String operator) {
    if (BOOLEAN_OPERATORS.contains(operator)) {
      return Type.Primitive.BOOLEAN;
    }
    if (operator.equals("`") || operator.equals("typeof")) {
      return Type.Primitive.STRING;
    }
    if (!operator.equals("+") || op.operands().size() == 1) {
      return Type.Primitive.NUMBER;
    }
    Set<String> left = sorts(of(op.operand(0)));
    Set<String> right = sorts(of(op.operand(1)));
    if (left.equals(Set.of("string")) || right.equals(Set.of("string"))) {
      return Type.Primitive.STRING;
    }
    return left.equals(Set.of("number")) && left.equals(right) ? Type.Primitive.NUMBER : UNKNOWN;
  }

  private static Type orUnknown(@Nullable Type type) {
    return type == null ? UNKNOWN : type;
  }

  /** Whether no value of one type can be taken for one of the other. Null counts for neither. */
  boolean differ(Type one, Type other) {
    if (one instanceof Type.ArrayOf left && other instanceof Type.ArrayOf right) {
      return differ(left.element(), right.element());
    }
    Set<String> before = sorts(one);
    Set<String> after = sorts(other);
    return !before.isEmpty() && !after.isEmpty() && Collections.disjoint(before, after);
  }

  /** The sorts of value in a type, as a message would name them; none if they are not known. */
  Set<String> sorts(Type type) {
    Set<String> sorts = new TreeSet<>();
    for (Type member : Types.alternatives(algebra.unfold(type))) {
      Type base = member instanceof Type.Literal literal ? literal.base() : member;
      if (base == UNKNOWN || base == Type.Primitive.ANY || base instanceof Type.Variable) {
        return Set.of();
      } else if (base instanceof Type.ArrayOf || base instanceof Type.Tuple) {
        sorts.add("array");
      } else if (!(base instanceof Type.Primitive primitive)) {
        sorts.add("object");
      } else if (!Outcomes.isNullish(primitive)) {
        sorts.add(primitive.name().toLowerCase(Locale.ROOT));
      }
    }
    return sorts;
  }

  /** What a callee adds to a literal is known only by its name. */
  private Type read(Op object, String name) {
    List<Op> writes = index.writes(name);
    boolean isOwn = origins.of(object).stream().allMatch(origin -> origin.is(Code.NEW_OBJECT));
    return isOwn && writes.size() == 1 ? of(writes.get(0).operand(1)) : member(of(object), name);
  }

  /** Whether JSON replaces its own text, which is hardly done to get a string again. */
  private boolean isParsedInPlace(Op call) {
    String name = call.arguments().isEmpty() ? null : call.operand(2).origin().name();
    return name != null
        && call.users().stream().anyMatch(user -> user.is(Code.WRITE) && name.equals(user.name()))
        && index.builtIn(call).equals("JSON.parse");
  }

  Type date() {
    Declaration date = index.library.globalType("Date");
    return date == null ? UNKNOWN : new Type.Named(date, List.of());
  }
}
