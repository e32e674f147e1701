package typeshift.internal.solution;

import java.util.List;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** What a library's types need written in the project's code, since tsc cannot infer it. */
public sealed interface Requirement {
  Node at();

  /** What a call or a {@code new} needs between its angle brackets. */
  record TypeArguments(Node at, List<Type> types) implements Requirement {}

  /** A parameter that gets no type from its context, as one that the library infers from. */
  record Annotation(Node at, Type type) implements Requirement {}

  record Cast(Node at, Type type) implements Requirement {}

  /** A call of a constructor that supplies a missing {@code new}, as its types do not say. */
  record MissingNew(Node at) implements Requirement {}
}
