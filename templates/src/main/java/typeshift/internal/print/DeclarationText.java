package typeshift.internal.print;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that emits no JavaScript. Its modifiers are {@code export} and {@code declare}. */
public sealed interface DeclarationText extends Printable {
  record Interface(
      List<String> modifiers,
      String name,
      List<TypeParameterText> typeParameters,
      List<TypeText> bases,
      List<MemberText> members)
      implements DeclarationText {}

  record Alias(
      List<String> modifiers, String name, List<TypeParameterText> typeParameters, TypeText type)
      implements DeclarationText {
    /** Whether the type starts on the next line. */
    public boolean hangs() {
      return type instanceof TypeText.Union union && union.broken();
    }
  }

  record DeclaredClass(
      List<String> modifiers,
      String name,
      List<TypeParameterText> typeParameters,
      @Nullable TypeText base,
      List<MemberText> members)
      implements DeclarationText {}

  /** An overload, or a declared function. */
  record DeclaredFunction(List<String> modifiers, String name, SignatureText signature)
      implements DeclarationText {}

  /** A variable; the last modifier is {@code var}, {@code let} or {@code const}. */
  record DeclaredVariable(List<String> modifiers, String name, TypeText type)
      implements DeclarationText {}

  /**
   * {@code declare namespace N}, {@code declare module "m"} or {@code declare global}: the keyword
   * is the last modifier.
   */
  record Namespace(List<String> modifiers, @Nullable TypeText name, List<DeclarationText> body)
      implements DeclarationText {}

  /** A member that stands alone, to be inserted into the author's class. */
  record ClassMember(MemberText member) implements DeclarationText {}
}
