package typeshift.internal.print;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The head of a function. {@code this} counts as a parameter; a broken one has each parameter on a
 * line of its own.
 */
public record SignatureText(
    List<TypeParameterText> typeParameters,
    List<ParameterText> parameters,
    @Nullable TypeText result,
    boolean broken)
    implements Printable {
  /** As a constructor has it. */
  public SignatureText withoutResult() {
    return new SignatureText(List.of(), parameters, null, broken);
  }
}
