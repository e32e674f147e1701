package typeshift.internal.infer.constraints;

/** Knows values of the program from elsewhere than its code, as from its tests or from a person. */
public interface EvidenceSource {
  /** Which side of a slot's type a piece of evidence is about. */
  enum Bound {
    /** The slot gets such values, and perhaps others. */
    LOWER,
    /** The slot gets no others. */
    UPPER
  }

  /** Hands over what it knows, now or as the flow grows. It is called before any code is added. */
  void supply(Flow flow, EvidenceIntake intake);
}
