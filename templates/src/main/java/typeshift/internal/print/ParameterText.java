package typeshift.internal.print;

/** A parameter, or an element of a tuple, whose name may be empty. */
public record ParameterText(String name, TypeText type, boolean optional, boolean rest)
    implements Printable {
  /** Guards the {@code ?} that follows the type of an element without a name. */
  public ParameterText {
    if (name.isEmpty() && optional) {
      type = Precedence.POSTFIX.operand(type);
    }
  }
}
