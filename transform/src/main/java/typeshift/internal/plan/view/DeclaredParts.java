package typeshift.internal.plan.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.MergedClasses;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * The typed parts of a {@code declare class} that stands for a constructor function: its fields,
 * and the parameters and results of its methods.
 */
public final class DeclaredParts {
  private DeclaredParts() {}

  /** The function whose declared class has this field, method or parameter; null if none has. */
  public static @Nullable Node constructorBehind(Node part) {
    return MergedClasses.constructorOf(memberOf(part).parent().parent());
  }

  private static Node memberOf(Node part) {
    return part.is(Kind.PARAMETER) ? part.parent().parent() : part;
  }

  /** What inference and the choices have for the part; null if nothing that could stand there. */
  public static @Nullable Type typeOf(Node part, Node constructor, Facts facts, Choices choices) {
    Declaration owner = facts.solution().classOf(constructor);
    if (owner == null) {
      return null;
    }
    Node member = memberOf(part);
    if (member.is(Kind.CONSTRUCTOR)) {
      return parameterOf(part, List.of(facts.solution().signatureOf(constructor)));
    }
    boolean isStatic = member.has(Flag.STATIC);
    Members side = Kinds.membersOf(isStatic ? owner.valueType() : owner.body());
    Type type =
        choices.members(owner, isStatic, side.properties()).stream()
            .filter(it -> it.name().equals(member.child(Role.KEY).text()))
            .map(Property::type)
            .findFirst()
            .orElse(null);
    if (type == null || member.is(Kind.FIELD)) {
      return type;
    }
    List<Signature> calls = Kinds.onlyCalls(type);
    return part.is(Kind.PARAMETER)
        ? parameterOf(part, calls)
        : calls.size() == 1 ? calls.get(0).result() : null;
  }

  /** The type that a lone signature has at the place of the parameter. */
  public static @Nullable Type parameterOf(Node parameter, List<Signature> calls) {
    int position = SyntaxQuestions.parametersOf(parameter.parent().parent()).indexOf(parameter);
    List<Parameter> all = calls.size() == 1 ? calls.get(0).parameters() : List.of();
    return position >= 0
            && position < all.size()
            && all.get(position).rest() == parameter.has(Flag.REST)
        ? all.get(position).type()
        : null;
  }
}
