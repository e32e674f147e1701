package typeshift.internal.plan.naming;

import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** How one place in a file names what types refer to. */
public interface Referents {
  /** The name of the type, which somebody must then declare or import. */
  String type(Declaration declaration);

  /** What follows {@code typeof}; null if no name here has that type. */
  @Nullable String value(Declaration declaration);

  /** Whether a function or class around the place declares the type parameter. */
  boolean isInScope(Type.Variable variable);

  /** What stands for the {@code this} type here. */
  Type self();

  /** Whether a variable of that name is in scope, or can be brought there to be a key. */
  boolean seesValue(String name);
}
