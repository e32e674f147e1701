package typeshift.internal.print;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as it is printed. The constructors add the parentheses that precedence needs. */
public sealed interface TypeText extends Printable {
  /** A keyword, a number or a name, without arguments. */
  static TypeText of(String name) {
    return new Reference(name, List.of());
  }

  /** A name, which may have dots, with its type arguments. */
  record Reference(String name, List<TypeText> arguments) implements TypeText {}

  /** A type that somebody else wrote, of unknown precedence. */
  record Verbatim(String text) implements TypeText {}

  /** A string; the value is not yet escaped. */
  record Quoted(String value) implements TypeText {}

  /** A union; a broken one has each member on a line of its own. */
  record Union(List<TypeText> members, boolean broken) implements TypeText {
    public Union {
      members = members.stream().map(member -> Precedence.UNION.operand(member)).toList();
    }
  }

  record Intersection(List<TypeText> members) implements TypeText {
    public Intersection {
      members = members.stream().map(member -> Precedence.INTERSECTION.operand(member)).toList();
    }
  }

  record ArrayOf(TypeText element) implements TypeText {
    public ArrayOf {
      element = Precedence.POSTFIX.operand(element);
    }
  }

  /** A tuple, whose elements are all labelled or all have an empty name. */
  record Tuple(List<ParameterText> elements) implements TypeText {}

  /** An object type; a broken one has each member on a line of its own. */
  record ObjectType(List<MemberText> members, boolean broken) implements TypeText {}

  record FunctionType(SignatureText signature, boolean construct) implements TypeText {}

  /** {@code keyof}, {@code typeof} or {@code readonly}, and its operand. */
  record Operator(String operator, TypeText operand) implements TypeText {
    public Operator {
      operand = Precedence.OPERATOR.operand(operand);
    }
  }

  record Indexed(TypeText object, TypeText key) implements TypeText {
    public Indexed {
      object = Precedence.POSTFIX.operand(object);
    }
  }

  /** {@code import("x").Name}; without a name, the module. */
  record Imported(Quoted specifier, @Nullable Reference name) implements TypeText {}

  record Guard(String parameter, @Nullable TypeText type, boolean asserts) implements TypeText {}

  record Mapped(
      String key,
      TypeText keys,
      @Nullable TypeText rename,
      boolean readonly,
      boolean mutable,
      boolean optional,
      boolean required,
      TypeText value)
      implements TypeText {}

  /** A broken one has each outcome on a line of its own. */
  record Conditional(
      TypeText check, TypeText against, TypeText then, TypeText otherwise, boolean broken)
      implements TypeText {}

  /** A template literal type: its first text, and then each hole with the text after it. */
  record Template(String head, List<Span> spans) implements TypeText {
    /** The text is as it stands in the source. */
    public record Span(TypeText hole, String text) {}
  }

  record Parenthesized(TypeText type) implements TypeText {}

  /** Type arguments or type parameters, without their angle brackets. */
  record Listed(List<Printable> items) implements TypeText {}
}
