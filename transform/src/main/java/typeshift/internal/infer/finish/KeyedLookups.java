package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * Lets a function that only looks up a given key take any object, and not just a dictionary.
 *
 * <pre>
 * (list, key) => list.map((item) => item[key])   // &lt;T, K extends keyof T>(list: T[], key: K) => T[K][]
 * </pre>
 */
final class KeyedLookups {
  private KeyedLookups() {}

  /** The signature with {@code keyof} in the place of its {@code Record}, or else as it is. */
  static Signature generalized(Signature own, Body body) {
    int key = own.typeParameters().size() == 1 ? onlyKeyOf(body) : -1;
    if (key < 0
        || own.parameters().get(key).type() != Type.Primitive.STRING
        || own.parameters().get(key).optional()) {
      return own;
    }
    Type.Variable value = own.typeParameters().get(0);
    Type.Variable object = new Type.Variable(value.name());
    Type.Variable name = new Type.Variable("K");
    name.bound(new Type.KeyOf(object), null);
    Map<Type.Variable, Type> picked = Map.of(value, new Type.Indexed(object, name));
    List<Parameter> parameters = new ArrayList<>();
    int tables = 0;
    for (Parameter it : own.parameters()) {
      Type type = it.type();
      if (parameters.size() == key) {
        type = name;
      } else if (isTableOf(type instanceof Type.ArrayOf list ? list.element() : type, value)) {
        type =
            type instanceof Type.ArrayOf list ? new Type.ArrayOf(object, list.readonly()) : object;
        tables++;
      }
      parameters.add(
          new Parameter(it.name(), Algebras.replace(type, picked), it.optional(), it.rest()));
    }
    return tables != 1 || own.thisType() != null || mentionsTable(own.result(), value)
        ? own
        : new Signature(
            List.of(object, name), null, parameters, Algebras.replace(own.result(), picked));
  }

  private static boolean mentionsTable(Type type, Type.Variable value) {
    return Parts.any(type, it -> isTableOf(it, value));
  }

  private static boolean isTableOf(Type type, Type.Variable value) {
    return KnownAtoms.isGlobal(type, "Record") && ((Type.Named) type).arguments().get(1) == value;
  }

  /** The position of the one parameter that is the key of every computed access; else -1. */
  private static int onlyKeyOf(Body body) {
    List<Op> keys = accessesIn(body).map(it -> it.key().origin()).distinct().toList();
    return keys.size() == 1 && keys.get(0).is(Code.PARAMETER) && keys.get(0).body() == body
        ? keys.get(0).index()
        : -1;
  }

  private static Stream<Op> accessesIn(Body body) {
    return Stream.concat(
        body.ops().stream()
            .filter(
                op ->
                    (op.is(Code.READ) || op.is(Code.WRITE) || op.is(Code.DELETE))
                        && op.name() == null),
        body.inner().stream().flatMap(KeyedLookups::accessesIn));
  }
}
