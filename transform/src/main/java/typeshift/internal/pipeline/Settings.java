package typeshift.internal.pipeline;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import typeshift.internal.modernise.Modernisation;
import typeshift.internal.observed.Recording;
import typeshift.internal.verify.Finish;

/**
 * The choices that change what a migration writes.
 *
 * @param tsc the folder of the pinned {@code typescript} package, if it is installed
 * @param setup whether the safe changes to the project's tools are made, and not only printed
 * @param readonly whether parameters that are never changed are marked as read-only
 * @param reportsMutations whether each function that changes an argument's shape is a finding
 * @param replacesAny whether a written {@code any} is inferred even in mostly typed code
 * @param typesFile where the types go that several files use; null for where their values are made
 */
public record Settings(
    boolean verify,
    @Nullable Path tsc,
    Finish finish,
    Modernisation modernisation,
    boolean setup,
    boolean readonly,
    boolean reportsMutations,
    boolean replacesAny,
    Recording recording,
    @Nullable Path typesFile) {
  public Settings(boolean verify, @Nullable Path tsc) {
    this(
        verify,
        tsc,
        Finish.NONE,
        Modernisation.NONE,
        false,
        false,
        false,
        false,
        Recording.NONE,
        null);
  }

  public Settings with(Modernisation other) {
    return new Settings(
        verify,
        tsc,
        finish,
        other,
        setup,
        readonly,
        reportsMutations,
        replacesAny,
        recording,
        typesFile);
  }

  public Settings with(Recording other) {
    return new Settings(
        verify,
        tsc,
        finish,
        modernisation,
        setup,
        readonly,
        reportsMutations,
        replacesAny,
        other,
        typesFile);
  }
}
