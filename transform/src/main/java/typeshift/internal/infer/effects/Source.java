package typeshift.internal.infer.effects;

import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/**
 * One reason for a property to be as it is at some point.
 *
 * @param site the write or delete, in whichever function
 * @param via the operation of the followed body that led there: the site itself, or a call
 * @param result if not null, this holds only where {@code via} returned that
 * @param isUnwinding whether it holds only while an exception passes through {@code finally}
 */
record Source(
    Form form,
    @Nullable Op site,
    @Nullable Value value,
    @Nullable Op via,
    @Nullable Condition result,
    boolean isUnwinding) {

  static final Source ORIGINAL = new Source(Form.ORIGINAL, null, null, null, null, false);

  /** What happened to the property. */
  enum Form {
    /** Nothing: it is as it came, there or not. */
    ORIGINAL,
    /** Nothing, but a test has shown that it is there. */
    PRESENT,
    WRITTEN,
    DELETED
  }

  /** That a call gave a result of the type. */
  record Condition(Op call, Type type) {}

  static Source written(Op site, Value value) {
    return new Source(Form.WRITTEN, site, value, site, null, false);
  }

  static Source deleted(Op site) {
    return new Source(Form.DELETED, site, null, site, null, false);
  }

  boolean is(Form other) {
    return form == other;
  }

  boolean isChange() {
    return form == Form.WRITTEN || form == Form.DELETED;
  }

  Source as(Form other) {
    return new Source(other, site, value, via, result, isUnwinding);
  }

  Source when(@Nullable Condition condition) {
    return new Source(form, site, value, via, condition, isUnwinding);
  }

  /** This source without its conditions. */
  Source settled() {
    return new Source(form, site, value, via, null, false);
  }

  Source unwinding() {
    return new Source(form, site, value, via, result, true);
  }

  /** This change of a callee's as its caller sees it. */
  Source through(Op call, @Nullable Value passed) {
    return new Source(form, site, passed, call, null, false);
  }

  /**
   * Whether it is an assignment by name in the followed body, after which tsc narrows by itself.
   */
  boolean isPlainWrite() {
    return site != null
        && site == via
        && site.is(Code.WRITE)
        && !(site.isSynthetic() && site.node().is(Kind.INDEX));
  }
}
