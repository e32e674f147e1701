package typeshift.internal.print;

import java.util.regex.Pattern;

/** How tightly the forms of type bind, loosest first. */
enum Precedence {
  FUNCTION,
  UNION,
  INTERSECTION,
  OPERATOR,
  POSTFIX;

  private static final Pattern ONE_NAME = Pattern.compile("[\\w$.]+(<[^<>]*>)?");

  private static final Pattern QUERY = Pattern.compile("typeof [\\w$.]+");

  /** The type, in parentheses if it binds more loosely than this. */
  TypeText operand(TypeText type) {
    return of(type).compareTo(this) < 0 ? new TypeText.Parenthesized(type) : type;
  }

  private static Precedence of(TypeText type) {
    if (type instanceof TypeText.Verbatim verbatim) {
      return ONE_NAME.matcher(verbatim.text()).matches()
          ? POSTFIX
          : QUERY.matcher(verbatim.text()).matches() ? OPERATOR : FUNCTION;
    } else if (type instanceof TypeText.FunctionType || type instanceof TypeText.Conditional) {
      return FUNCTION;
    } else if (type instanceof TypeText.Union) {
      return UNION;
    } else if (type instanceof TypeText.Intersection) {
      return INTERSECTION;
    }
    return type instanceof TypeText.Operator ? OPERATOR : POSTFIX;
  }
}
