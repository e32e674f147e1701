package typeshift.internal.dts;

import java.util.List;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Adapts inferred members to callers outside the project. */
final class ForCallers {
  private ForCallers() {}

  /** The members of a class or an interface. */
  static Members members(Members members) {
    return new Members(
        members.properties().stream().map(ForCallers::member).toList(),
        signatures(members.calls()),
        signatures(members.constructs()),
        members.indexes());
  }

  /** An assertion is lost on a method: a call on {@code const l = new L()} is error TS2775. */
  private static Property member(Property property) {
    List<Signature> calls = Kinds.onlyCalls(property.type());
    if (calls.isEmpty()) {
      return property;
    }
    List<Signature> plain =
        calls.stream()
            .map(it -> property.method() ? signature(it) : it)
            .map(ForCallers::plain)
            .toList();
    return new Property(
        property.name(),
        Kinds.overloaded(plain),
        property.optional(),
        property.readonly(),
        property.method());
  }

  private static Signature plain(Signature signature) {
    return signature.result() instanceof Type.Guard guard && guard.asserts()
        ? new Signature(
            signature.typeParameters(),
            signature.thisType(),
            signature.parameters(),
            Type.Primitive.VOID)
        : signature;
  }

  static List<Signature> signatures(List<Signature> signatures) {
    return signatures.stream().map(ForCallers::signature).toList();
  }

  private static Signature signature(Signature signature) {
    Type whole =
        Types.function(
            new Signature(
                List.of(), signature.thisType(), signature.parameters(), signature.result()));
    boolean isGeneric =
        signature.typeParameters().stream().anyMatch(it -> Parts.any(whole, it::equals));
    return new Signature(
        isGeneric ? signature.typeParameters() : List.of(),
        signature.thisType(),
        signature.parameters().stream()
            .map(it -> new Parameter(it.name(), goingIn(it.type()), it.optional(), it.rest()))
            .toList(),
        goingOut(signature.result()));
  }

  /** Callers get their own listeners back from a list, and need no receiver to call them. */
  private static Type goingOut(Type type) {
    List<Signature> calls =
        type instanceof Type.ArrayOf array ? Kinds.onlyCalls(array.element()) : List.of();
    return calls.stream().allMatch(it -> it.thisType() == null)
        ? type
        : Types.array(
            Kinds.overloaded(
                calls.stream()
                    .map(
                        it ->
                            new Signature(it.typeParameters(), null, it.parameters(), it.result()))
                    .toList()));
  }

  /** What the library takes and knows nothing about is {@code unknown}, not {@code any}. */
  private static Type goingIn(Type type) {
    if (type == Type.Primitive.ANY) {
      return Type.Primitive.UNKNOWN;
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(goingIn(array.element()), array.readonly());
    } else if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(ForCallers::goingIn).toList());
    }
    List<Signature> calls = Kinds.onlyCalls(type);
    return calls.isEmpty()
        ? type
        : Kinds.overloaded(
            calls.stream()
                .map(
                    it ->
                        new Signature(
                            it.typeParameters(),
                            it.thisType(),
                            it.parameters(),
                            goingIn(it.result())))
                .toList());
  }
}
