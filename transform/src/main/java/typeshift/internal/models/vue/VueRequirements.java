package typeshift.internal.models.vue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Collects, while values flow, what must be written once their types are known. */
final class VueRequirements {
  private final List<Function<Solution, @Nullable Requirement>> pending = new ArrayList<>();

  private final List<Requirement> last = new ArrayList<>();

  List<Requirement> of(Solution solution) {
    return Stream.concat(
            pending.stream().map(it -> it.apply(solution)).filter(Objects::nonNull), last.stream())
        .distinct()
        .toList();
  }

  /** A second run leaves alone what has been typed, so only JavaScript gets any. */
  void later(Node at, Function<Solution, @Nullable Requirement> requirement) {
    if (!at.file().dialect().isTypeScript()) {
      pending.add(requirement);
    }
  }

  void add(Requirement requirement) {
    later(requirement.at(), solution -> requirement);
  }

  /** Adds one that comes after all others, and so takes their place. */
  void overrule(Requirement requirement) {
    if (!requirement.at().file().dialect().isTypeScript()) {
      last.add(requirement);
    }
  }

  /** The variable that a call starts has the call's own type. */
  void leaveHolder(Node call) {
    if (call.parent().is(Kind.DECLARATOR)) {
      add(new Requirement.LeftToTsc(call.parent()));
    }
  }

  /** The library infers from the options, and from each group of them, as they are written. */
  void leaveOptions(Node literal) {
    if (literal.is(Kind.OBJECT)) {
      Stream.concat(Stream.of(literal), literal.children().stream().map(VueCall::valueOf))
          .filter(it -> it.is(Kind.OBJECT))
          .forEach(it -> add(new Requirement.LeftToTsc(it)));
    }
  }

  void leaveParameters(@Nullable Node function) {
    if (function != null && function.kind().isFunction()) {
      function.parameters().forEach(parameter -> add(new Requirement.LeftToTsc(parameter)));
    }
  }

  /** The type of {@code this} holds that of each getter, so one that uses it needs its own. */
  void getter(Node function) {
    boolean[] usesThis = {false};
    function.forEach(it -> usesThis[0] |= it.is(Kind.THIS));
    leaveParameters(function.has(Flag.SETTER) ? null : function);
    if (usesThis[0]) {
      later(
          function,
          solution -> {
            Type result = solution.signatureOf(function).result();
            return result == Type.Primitive.ANY ? null : new Requirement.Result(function, result);
          });
    }
  }

  /** Types the first values in the object that {@code data} or {@code state} returns. */
  void stateOf(@Nullable Node function) {
    if (function == null || !function.kind().isFunction()) {
      return;
    }
    leaveParameters(function);
    add(new Requirement.LeftToTsc(function));
    Node body = function.child(Role.BODY).unparenthesized();
    firstValues(body);
    body.children().stream()
        .filter(it -> it.is(Kind.RETURN) && it.find(Role.VALUE) != null)
        .forEach(it -> firstValues(it.child(Role.VALUE).unparenthesized()));
  }

  void firstValues(Node literal) {
    for (Node item : literal.is(Kind.OBJECT) ? literal.children() : List.<Node>of()) {
      Node value = VueCall.valueOf(item);
      if (item.is(Kind.PROPERTY) && !item.has(Flag.SHORTHAND) && isLiteral(value)) {
        later(value, solution -> new Requirement.FirstValue(value, placeOf(item, solution), null));
      }
    }
  }

  private static boolean isLiteral(Node value) {
    return switch (value.kind()) {
      case OBJECT, ARRAY, NULL, STRING, NUMBER, BOOLEAN -> true;
      default -> value.text().equals("undefined");
    };
  }

  static Type placeOf(Node property, Solution solution) {
    Type owner = solution.typeAt(property.parent());
    Type body = owner instanceof Type.Named named ? named.declaration().body() : owner;
    Property found =
        body instanceof Type.Structure it
            ? it.members().named(property.child(Role.KEY).text())
            : null;
    if (found == null) {
      return Type.Primitive.ANY;
    }
    return found.optional() ? Types.union(found.type(), Type.Primitive.UNDEFINED) : found.type();
  }

  static Type widened(Type type) {
    return Types.union(
        Types.alternatives(type).stream()
            .map(it -> it instanceof Type.Literal literal ? literal.base() : it)
            .toList());
  }

  static Type present(Type type) {
    return Types.filter(type, it -> it != Type.Primitive.NULL && it != Type.Primitive.UNDEFINED);
  }
}
