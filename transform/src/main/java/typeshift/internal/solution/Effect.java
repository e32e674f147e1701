package typeshift.internal.solution;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/**
 * What a function does to the shape of one argument.
 *
 * @param position of the parameter; -1 for {@code this}
 * @param need all that it needs of the argument; null if it takes the argument as its own type
 * @param whenTrue the change, if a result of true tells it and false leaves the object alone
 * @param isReturned whether the argument is the result too
 * @param isCopied whether the argument stays as it is, and the change is made to a copy that is
 *     returned
 * @param isNews whether every caller's object lacks something that it adds
 * @param hasStrangers whether some caller's object may have none of the properties that it needs
 * @param keys the positions of the parameters that name a property, and whether the object has it
 * @param returnedKey the position of the key whose old value is the result; -1 for any other result
 */
public record Effect(
    Body body,
    int position,
    @Nullable Need need,
    Delta after,
    @Nullable Delta whenTrue,
    boolean isReturned,
    boolean isCopied,
    boolean isNews,
    boolean hasStrangers,
    Map<Integer, Boolean> keys,
    int returnedKey,
    List<Op> calls) {

  /** The parameter's syntax; null for {@code this}. */
  public @Nullable Node parameter() {
    return position < 0 ? null : body.parameters().get(position).node();
  }
}
