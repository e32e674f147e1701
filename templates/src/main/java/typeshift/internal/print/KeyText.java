package typeshift.internal.print;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The name of a member, in quotes where it needs them. A symbol's name is in brackets. */
public record KeyText(String name) implements Printable {
  /** The only spelling in which a class can have a field of that name. */
  public static final String CONSTRUCTOR = "[\"constructor\"]";

  private static final Pattern BARE =
      Pattern.compile(
          "[\\p{L}_$][\\p{L}\\p{Nd}_$]*|0|[1-9]\\d{0,14}|\\[[\\p{L}_$][\\p{L}\\p{Nd}_$.]*]");

  /** The name as a string, if it cannot stand bare. */
  public TypeText.@Nullable Quoted quoted() {
    return BARE.matcher(name).matches() || name.equals(CONSTRUCTOR)
        ? null
        : new TypeText.Quoted(name);
  }
}
