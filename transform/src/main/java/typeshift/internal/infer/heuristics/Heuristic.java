package typeshift.internal.infer.heuristics;

import typeshift.internal.solution.Certainty;

/**
 * The rules that fill a gap, in the order in which they are tried. Each has an example, in which it
 * gives {@code x} its type.
 */
public enum Heuristic {
  TESTED(Certainty.DEMANDED, "it is tested here", "if (typeof x === 'string') return x.trim();"),
  CALLED(Certainty.DEMANDED, "it is called here", "x(null, 1);"),
  NAMED_IN_COMMENT(
      Certainty.DEMANDED,
      "a comment calls it `%s`",
      "/** @param {Token} a */ function first(a) { return a.kind; } /** @param {Token} b */"
          + " function next(b) {} next(x);"),
  MEETS(Certainty.GUESSED, "it meets such a value here", "return x || 80;"),
  HANDED_ON(Certainty.DEMANDED, "it is used as such a value here", "return Math.abs(x);"),
  MEMBER_USED(Certainty.DEMANDED, "its `%s` is used here", "return x.getFullYear();"),
  COMPARED(Certainty.GUESSED, "it is compared with such a value here", "return x < 10;"),
  ADDED(Certainty.GUESSED, "it is added to a number here", "console.log(x + 1);"),
  ITERATED(
      Certainty.DEMANDED, "its elements are used here", "for (const item of x) console.log(item);"),
  KEYED(
      Certainty.DEMANDED, "its properties are used here", "for (const key in x) console.log(key);"),
  RENDERED(Certainty.DEMANDED, "it is rendered here", ""),
  CONVERTED(
      Certainty.GUESSED,
      "it is converted to, or used like, such a value here",
      "console.log(`${x}`);"),
  NAME(Certainty.GUESSED, "its name suggests it", "if (x) console.log(1);"),
  UNCONSTRAINED(
      Certainty.GUESSED, "nothing that the code does with it tells its type", "return x;");

  public final Certainty certainty;
  private final String reason;
  private final String example;

  Heuristic(Certainty certainty, String reason, String example) {
    this.certainty = certainty;
    this.reason = reason;
    this.example = example;
  }

  /** What {@code explain} says of it. Some rules name a member or a type. */
  public String reason(String subject) {
    return reason.replace("%s", subject);
  }

  /** The body of a function of {@code x}; empty where that would need a library. */
  public String example() {
    return example;
  }
}
