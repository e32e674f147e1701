package typeshift.internal.infer.heuristics;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.types.Type;

/** The values that nothing is known about. Each may become a type parameter of its function. */
public final class Unknowns {
  /**
   * One such value.
   *
   * @param covered the kinds of it that the code treats on their own, which its type includes
   */
  public record Unknown(Known atom, Callable owner, List<Atom> covered) {}

  private final Flow flow;
  private final Map<Atom, Unknown> all = new LinkedHashMap<>();
  private final Set<Atom> inLists = new HashSet<>();

  public Unknowns(Flow flow) {
    this.flow = flow;
  }

  /** A new one, or plain {@code unknown} where no function could have it as a parameter. */
  Atom create(@Nullable Callable owner, @Nullable Type constraint, List<Atom> covered) {
    if (owner == null || owner.body == null) {
      return flow.net.primitive(Type.Primitive.UNKNOWN);
    }
    Type.Variable variable = new Type.Variable("T");
    variable.bound(constraint, null);
    Known atom = flow.knowns.of(variable);
    all.put(atom, new Unknown(atom, owner, List.copyOf(covered)));
    return atom;
  }

  /** A new one for the elements of an array that becomes the arguments of a call. */
  Atom createInList(Callable owner) {
    Atom atom = create(owner, null, List.of());
    inLists.add(atom);
    return atom;
  }

  public boolean isInList(Atom atom) {
    return inLists.contains(atom);
  }

  public @Nullable Unknown of(Atom atom) {
    return all.get(atom);
  }

  public Collection<Unknown> all() {
    return all.values();
  }
}
