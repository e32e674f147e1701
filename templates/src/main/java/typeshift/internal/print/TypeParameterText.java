package typeshift.internal.print;

import org.jspecify.annotations.Nullable;

/** A type parameter where it is declared. */
public record TypeParameterText(
    String name, @Nullable TypeText constraint, @Nullable TypeText fallback) implements Printable {}
