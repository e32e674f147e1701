package typeshift.internal.verify;

import org.jspecify.annotations.Nullable;

/**
 * What is done to the result after its repairs.
 *
 * @param anyAlias the name to write for {@code any}
 * @param formatter a command that formats the files that it is given, in place
 */
public record Finish(@Nullable String anyAlias, @Nullable String formatter) {
  public static final Finish NONE = new Finish(null, null);
}
