package typeshift.internal.plan.naming;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;

/**
 * How one file names what another file or a dependency declares. One instance serves one round, and
 * remembers the imports and exports that its answers need.
 */
public interface TypeLinks {
  /**
   * The name, for the user, of a type that the plan declares at the top level of another file. The
   * plan itself writes {@code export} before it if that file has module syntax.
   */
  String planned(Unit user, Unit home, String name);

  /**
   * The name of a class, constructor function, interface, alias or enum of another file, by its
   * node; null if it cannot be reached. A constructor function is asked for only if it is a
   * declaration at the top level, where it gets a {@code declare class}.
   */
  @Nullable String authored(Unit user, Node declaration);

  /**
   * What follows {@code typeof} for a class, function or variable of another file, or for a whole
   * file by its program; null if it cannot be reached.
   */
  @Nullable String value(Unit user, Node declaration);

  /** The name of a dependency's type, or what follows {@code typeof} for its value. */
  String dependency(Unit user, Declaration.Home.Dependency home, boolean isValue);

  /** Says that the file needs a global, so that from the next round on no import hides it. */
  void keepGlobal(Unit user, String name);

  /** The imports and exports that the answers so far need in a file. */
  List<Edit> edits(Unit unit);
}
