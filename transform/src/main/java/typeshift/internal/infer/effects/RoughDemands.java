package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What the uses of a value say about its type. */
final class RoughDemands {
  static final Pattern ARITHMETIC = Pattern.compile("[-*/%]|\\*\\*");

  private RoughDemands() {}

  /** A string, a number, a date or an array, if the uses of the value allow only one of them. */
  static @Nullable Type of(Op value, Traces traces) {
    if (rejecting(value, Type.Primitive.STRING, Type.Primitive.NUMBER, traces) != null) {
      return isOnlyForStrings(value, traces) ? Type.Primitive.STRING : null;
    }
    return Stream.of(
            Type.Primitive.NUMBER, traces.rough.date(), Types.array(Type.Primitive.UNKNOWN))
        .filter(it -> rejecting(value, it, Type.Primitive.STRING, traces) != null)
        .findFirst()
        .orElse(null);
  }

  private static boolean isOnlyForStrings(Op value, Traces traces) {
    return rejecting(value, Type.Primitive.STRING, Types.array(Type.Primitive.STRING), traces)
        != null;
  }

  /** A use that suits the old type of the value and not the new one. */
  static @Nullable Op rejecting(Op value, Type old, Type now, Traces traces) {
    return rejecting(value, old, now, traces, Limits.STEPS_TO_ROUGH_DEMAND);
  }

  private static @Nullable Op rejecting(Op value, Type old, Type now, Traces traces, int steps) {
    for (Op user : steps == 0 ? List.<Op>of() : value.users()) {
      Op next =
          user.is(Code.STORE) || user.is(Code.LOAD) ? user : parameterFor(user, value, traces);
      Op found =
          next != null
              ? rejecting(next, old, now, traces, steps - 1)
              : rejects(user, value, old, now, traces) ? user : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable Op parameterFor(Op user, Op value, Traces traces) {
    Call call = traces.graph.callAt(user);
    int position =
        call == null || !call.isDirect() ? -1 : user.operands().lastIndexOf(value) - call.first();
    return call == null || position < 0 || position >= call.callee().parameters().size()
        ? null
        : call.callee().parameters().get(position);
  }

  private static boolean rejects(Op user, Op value, Type old, Type now, Traces traces) {
    Algebra algebra = traces.index.library.algebra();
    String name = user.name();
    if (user.is(Code.READ) && name != null && !ReadKinds.isTest(user.node())) {
      return has(old, name, traces) && !has(now, name, traces);
    }
    if (user.is(Code.OPERATE) && name != null && ARITHMETIC.matcher(name).matches()) {
      return traces.rough.sorts(old).contains("number")
          && traces.rough.sorts(now).equals(Set.of("string"));
    }
    int position = user.is(Code.CALL) ? user.arguments().indexOf(value) : -1;
    Type callee = position < 0 ? Type.Primitive.UNKNOWN : traces.rough.of(user.operand(0));
    List<Type> wanted = new ArrayList<>();
    for (Signature signature :
        callee instanceof Type.Primitive ? List.<Signature>of() : algebra.calls(callee)) {
      if (position < signature.parameters().size()
          && !signature.parameters().get(position).rest()) {
        wanted.add(signature.parameters().get(position).type());
      }
    }
    return !wanted.isEmpty()
        && !traces.rough.differ(Types.union(wanted), old)
        && traces.rough.differ(Types.union(wanted), now);
  }

  private static boolean has(Type type, String name, Traces traces) {
    return type == Type.Primitive.OBJECT
        ? !traces.index.writes(name).isEmpty()
        : traces.index.library.algebra().property(type, name) != null;
  }
}
