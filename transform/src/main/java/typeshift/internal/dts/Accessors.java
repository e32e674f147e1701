package typeshift.internal.dts;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.SignatureText;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** The getter and the setter of one property. */
record Accessors(Node getter, Node setter) {
  /** Those of a member of a class or literal, or of a descriptor; null unless there are both. */
  static @Nullable Accessors at(@Nullable Node definition) {
    if (definition == null) {
      return null;
    }
    if (definition.has(Flag.GETTER) || definition.has(Flag.SETTER)) {
      List<Node> both =
          definition.parent().children().stream()
              .filter(
                  it ->
                      it.has(Flag.STATIC) == definition.has(Flag.STATIC)
                          && Objects.equals(
                              SyntaxQuestions.keyOf(it), SyntaxQuestions.keyOf(definition)))
              .toList();
      return among(both, it -> it.has(Flag.GETTER), it -> it.has(Flag.SETTER));
    }
    Node call = definition.is(Kind.PROPERTY) ? definition.parent().parent() : definition;
    if (!call.is(Kind.CALL) || !call.child(Role.CALLEE).text().startsWith("definePropert")) {
      return null;
    }
    Node descriptor = definition.children().get(definition.children().size() - 1);
    return among(
        descriptor.children(),
        it -> "get".equals(SyntaxQuestions.keyOf(it)),
        it -> "set".equals(SyntaxQuestions.keyOf(it)));
  }

  private static @Nullable Accessors among(
      List<Node> members, Predicate<Node> gets, Predicate<Node> sets) {
    List<Node> pair =
        Stream.of(gets, sets)
            .flatMap(test -> members.stream().filter(test).limit(1))
            .map(it -> it.is(Kind.PROPERTY) ? it.child(Role.VALUE) : it)
            .filter(it -> it.kind().isFunction())
            .toList();
    return pair.size() == 2 && pair.get(1).parameters().size() == 1
        ? new Accessors(pair.get(0), pair.get(1))
        : null;
  }

  /**
   * The two accessors in the place of the field, where the setter is known to take another type
   * than the getter gives.
   */
  List<MemberText> insteadOf(MemberText.Field field, Facts facts, TypeWriter writer) {
    Type read = Kinds.widened(facts.solution().signatureOf(getter).result());
    Parameter taken = facts.solution().signatureOf(setter).parameters().get(0);
    Type written = taken.optional() ? Kinds.orUndefined(taken.type()) : taken.type();
    if (Kinds.saysNothing(read)
        || written == Type.Primitive.ANY
        || facts.isEquivalent(read, written)) {
      return List.of(field);
    }
    String name = field.key().name();
    SignatureText gets = writer.header(new Signature(List.of(), null, List.of(), read), name);
    SignatureText sets =
        writer.header(
            new Signature(List.of(), null, List.of(Parameter.of(taken.name(), written)), read),
            name);
    return List.of(method(field, "get", gets), method(field, "set", sets.withoutResult()));
  }

  private static MemberText method(
      MemberText.Field field, String keyword, SignatureText signature) {
    List<String> modifiers = Stream.concat(field.modifiers().stream(), Stream.of(keyword)).toList();
    return new MemberText.Method(modifiers, field.key(), false, signature);
  }
}
