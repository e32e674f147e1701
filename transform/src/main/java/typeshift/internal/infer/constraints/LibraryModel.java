package typeshift.internal.infer.constraints;

import java.util.List;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Node;

/**
 * What typeshift knows of one library beyond its declarations. An instance serves one program, and
 * its methods are called in the order in which they stand here.
 */
public interface LibraryModel {
  /** Whether the call's result stands for its only argument. Any thread may ask. */
  default boolean passesThrough(Node call) {
    return false;
  }

  /** States the types that the project's code spells in the library's own way, as a schema does. */
  default void imply(ProjectNames names, Implied implied) {}

  /** Says how values move through the library, before any code is added to the flow. */
  default void attach(Flow flow, Hooks hooks) {}

  /** What must be written for tsc to see the types that inference has found. */
  default List<Requirement> require(Library library, Solution solution) {
    return List.of();
  }
}
