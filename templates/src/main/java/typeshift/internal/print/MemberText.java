package typeshift.internal.print;

import java.util.List;

/** A member of an interface, an object type or a declared class, without its terminator. */
public sealed interface MemberText extends Printable {
  /** A property, after modifiers such as {@code declare}, {@code static} and {@code readonly}. */
  record Field(List<String> modifiers, KeyText key, boolean optional, TypeText type)
      implements MemberText {}

  record Method(List<String> modifiers, KeyText key, boolean optional, SignatureText signature)
      implements MemberText {}

  /** A call signature, or with the keyword {@code "new "} or {@code "constructor"} those. */
  record Call(String keyword, SignatureText signature) implements MemberText {}

  record Index(List<String> modifiers, TypeText key, TypeText value) implements MemberText {}

  /** A member under a doc comment of one line. */
  record Documented(String comment, MemberText member) implements MemberText {
    public Documented {
      comment = comment.replace("*/", "*\\/").replaceAll("\\s+", " ").strip();
    }
  }
}
