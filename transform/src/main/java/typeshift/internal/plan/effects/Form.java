package typeshift.internal.plan.effects;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.solution.Effect;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * How a function's effect is written.
 *
 * @param subject the parameter's type before the call
 * @param variables the type parameters that the function gains
 * @param parameters the types of the parameters that the effect decides
 * @param result the result type, if the effect decides it
 * @param alias the declaration of the type after the call, if that has a name
 */
record Form(
    Effect effect,
    Subject subject,
    List<Type.Variable> variables,
    Map<Node, Type> parameters,
    @Nullable Type result,
    @Nullable Declaration alias) {

  boolean asserts() {
    return result instanceof Type.Guard guard && guard.asserts();
  }

  boolean guards() {
    return result instanceof Type.Guard guard && !guard.asserts();
  }
}
