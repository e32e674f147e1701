package typeshift.internal.infer.engine;

import org.jspecify.annotations.Nullable;

/** One thing that a value can be. Atoms compare by identity. */
public abstract sealed class Atom permits Known, Obj {
  private final int id;
  private final int sort;

  Atom(int id, int sort) {
    this.id = id;
    this.sort = sort;
  }

  /** Its place in the order of creation. */
  public final int id() {
    return id;
  }

  public final int sort() {
    return sort;
  }

  public final boolean is(int sorts) {
    return Sort.within(sort, sorts);
  }

  /** Whether it can be anything, as {@code unknown} and a type parameter can. */
  public final boolean isOpen() {
    return sort == Sort.ALL;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return id;
  }
}
