package typeshift.internal.infer.constraints;

import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Sort;

/**
 * What a test asks of a value.
 *
 * @param sorts the sorts that can pass
 * @param kind the one class or written type that passes, if the test names one
 * @param exact whether every such value passes, so that failing rules it out
 */
public record Check(int sorts, @Nullable Atom kind, boolean exact) {
  static final Check NOTHING_KNOWN = new Check(Sort.ALL, null, false);

  static Check of(int sorts) {
    return new Check(sorts, null, true);
  }

  static Check of(Atom kind) {
    return new Check(kind.sort(), kind, true);
  }

  Check negated() {
    return exact && kind == null ? of(Sort.ALL & ~sorts) : NOTHING_KNOWN;
  }

  Check and(Check other) {
    return new Check(sorts & other.sorts, kind != null ? kind : other.kind, exact && other.exact);
  }

  Check or(Check other) {
    return new Check(
        sorts | other.sorts, null, exact && other.exact && kind == null && other.kind == null);
  }
}
