package typeshift.internal.parse;

import java.util.List;
import java.util.stream.Collectors;

/** The TypeScript for one of Flow's types, and how tightly it binds. */
record Spelled(String text, Binding binding) {
  /** From the loosest to the tightest. */
  enum Binding {
    ARROW,
    UNION,
    INTERSECTION,
    OPERATOR,
    WHOLE
  }

  static final Spelled ANY = whole("any");

  static Spelled whole(String text) {
    return new Spelled(text, Binding.WHOLE);
  }

  static Spelled generic(String name, Spelled... arguments) {
    return whole(name + "<" + joined(List.of(arguments), ", ", Binding.ARROW) + ">");
  }

  static Spelled intersection(List<Spelled> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : new Spelled(joined(parts, " & ", Binding.INTERSECTION), Binding.INTERSECTION);
  }

  static String joined(List<Spelled> parts, String joiner, Binding least) {
    return parts.stream().map(part -> part.within(least)).collect(Collectors.joining(joiner));
  }

  /** The text, in parentheses if it binds less tightly than its place asks. */
  String within(Binding least) {
    return binding.compareTo(least) < 0 ? "(" + text + ")" : text;
  }

  Spelled or(String more) {
    return text.equals("any") || text.equals("unknown")
        ? this
        : new Spelled(within(Binding.UNION) + " | " + more, Binding.UNION);
  }

  Spelled keys() {
    return new Spelled("keyof " + within(Binding.OPERATOR), Binding.OPERATOR);
  }

  Spelled at(Spelled key) {
    return whole(within(Binding.WHOLE) + "[" + key.text + "]");
  }
}
