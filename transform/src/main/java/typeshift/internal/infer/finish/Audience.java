package typeshift.internal.infer.finish;

/** Whom the types are for. */
public enum Audience {
  /** The code itself, which must compile with them. */
  BODIES,
  /** Other packages, which see only declarations and may pass all that a body copes with. */
  CALLERS
}
