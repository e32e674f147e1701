package typeshift.internal.library;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * What JSDoc and annotations say about the project's code, for the reader of TypeScript's syntax.
 */
interface CodeTypes {

  @Nullable Type written(Node node);

  /** A function of the project as far as it is written down. */
  Signature signature(Node function);

  /** The type parameters that a function or class itself declares. */
  List<Type.Variable> ownVariables(Node owner);

  /** The code whose scope holds for the syntax of a type, if that was read from a comment. */
  @Nullable Node anchorOf(Node type);

  /** What a name means in the syntax of a type; null if that was not read from a comment. */
  @Nullable Type named(Node reference, String name, List<Type> arguments);
}
