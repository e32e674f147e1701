package typeshift.internal.project;

/**
 * The one decision of how a project runs and ships. Its tsconfig.json, its scripts and each tool's
 * settings follow from it.
 *
 * @param reason what decided, as a clause
 * @param ships whether other packages load this one, and so need JavaScript and declarations
 * @param installs whether what it needs is installed in this run
 */
public record Toolchain(RunMode mode, String reason, boolean ships, boolean installs) {
  /** The decision in a line. */
  public String summary() {
    return mode.description() + ", since " + reason;
  }
}
