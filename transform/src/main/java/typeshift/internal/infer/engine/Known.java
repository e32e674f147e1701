package typeshift.internal.infer.engine;

import typeshift.internal.types.Type;

/** The values of one type that is no union: a primitive, or a type that somebody wrote. */
public final class Known extends Atom {
  private final Type type;
  private final boolean soft;

  Known(int id, Type type, int sort, boolean soft) {
    super(id, sort);
    this.type = type;
    this.soft = soft;
  }

  /** The type, which may mention the variables that stand for cells. */
  public Type type() {
    return type;
  }

  /**
   * Whether a declaration may leave the detail out: a literal that widens, or an absence that only
   * the types see, as that of a missing entry.
   */
  public boolean isSoft() {
    return soft;
  }

  @Override
  public String toString() {
    return type.toString();
  }
}
