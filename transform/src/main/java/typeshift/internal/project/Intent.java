package typeshift.internal.project;

import org.jspecify.annotations.Nullable;

/**
 * What the user allows a migration to do to a project's tools.
 *
 * @param setsUp whether scripts and configurations may change
 * @param installs whether packages are installed, so that a loader can be counted on
 * @param mode the user's own choice, if they made one
 */
public record Intent(boolean setsUp, boolean installs, @Nullable RunMode mode) {
  public static final Intent NONE = new Intent(false, false, null);
}
