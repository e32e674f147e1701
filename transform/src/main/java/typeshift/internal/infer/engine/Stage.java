package typeshift.internal.infer.engine;

/**
 * When a decision is made. The network runs to rest before each one, and a decision waits for all
 * those of earlier stages, so that the less certain ones see what the more certain ones gave.
 */
public enum Stage {
  /** What an object inherits, and what a computed key or a predicate means. */
  LOOKUP,
  OVERLOAD,
  /** A property that is read from a guessed object. */
  MISSING,
  /** The parameters of functions that nothing can call. */
  ENTRY,
  /** Properties, elements and results that nothing fills. */
  DATA,
  FORCED_OVERLOAD,
  /** The parameters of functions that no call turned out to reach. */
  UNCALLED,
  /** A property that is read but never written, and a container that nothing fills. */
  UNWRITTEN,
  /** The parameters of callbacks that were handed to something unknown. */
  UNCALLED_BACK,
  /** The kinds of value that an exported function handles, but that no caller passes. */
  PUBLIC_TOP_UP,
  /** The same for the other functions. */
  TOP_UP,

  /** Whether a helper's callers agree on its types. */
  AGREEMENT,
  /** Conversions, where nothing better is known. */
  WEAK,
  /** Names. */
  NAMED,
  /** Values that nothing is known about. */
  OPEN,
  /** What other packages may pass. */
  BOUNDARY,
  /** What the README's examples pass, and the types so far would refuse. */
  EXAMPLES,
  /** Like objects that meet get one name. No guess comes after this, so none rests on a merge. */
  NAMING,
  /** What full cells have turned away. */
  OVERFLOW,
  /** Which properties may be absent. */
  ABSENCE
}
