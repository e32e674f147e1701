package typeshift.internal.modernise;

/** The rewrites that the user asked for. */
public record Modernisation(boolean classes, boolean esModules, boolean tidyJsdoc) {
  public static final Modernisation NONE = new Modernisation(false, false, false);
}
