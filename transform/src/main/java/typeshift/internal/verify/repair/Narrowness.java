package typeshift.internal.verify.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** What a group of assertions says of its values, and what it takes to say that of a conduit. */
sealed interface Narrowness permits Presence, OneKind {
  /** Whether values of the type need no assertion. */
  boolean holdsOf(Type type);

  /** Whether the assertion says no more than this. */
  boolean implies(Claim claim);

  /** Whether the left operand of {@code ||} or {@code ??} can spoil the result. */
  boolean mindsLeftOperand();

  /** The choices that narrow the conduit once all its values are narrow; null if none do. */
  @Nullable List<Choice> narrow(Conduit conduit);

  /** Whether the code shows that the conduit holds nothing else, whatever its type admits. */
  boolean isShownFor(Conduit conduit);

  /** The choices that assert it of a value that tsc gives the type; null if that is false. */
  @Nullable List<Choice> assertOf(Node value, Type seen);
}
