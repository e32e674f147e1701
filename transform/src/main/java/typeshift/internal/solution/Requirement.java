package typeshift.internal.solution;

import java.util.List;
import java.util.stream.Stream;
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

  /**
   * A parameter, a variable, a function's result or a call's type arguments that tsc must infer
   * itself, since the library's type for it has no name.
   */
  record LeftToTsc(Node at) implements Requirement {
    /** For all of a function's signature. */
    public static List<Requirement> signatureOf(Node function) {
      return Stream.concat(Stream.of(function), function.parameters().stream())
          .<Requirement>map(LeftToTsc::new)
          .toList();
    }
  }

  /** Code in the place of a range, which does the same in a way that the library's types allow. */
  record Respelled(Node at, int start, int end, String code, String reason)
      implements Requirement {}
}
