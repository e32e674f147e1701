package typeshift.internal.project;

/** What turns the project's TypeScript into running code. The names are those of --runtime. */
public enum RunMode {
  TSC("tsc builds the code, and Node runs the output"),
  BABEL("Babel compiles the code, and tsc only checks it"),
  NODE("Node 22.18 or later runs the sources and strips their types, and tsc only checks them"),
  TSX("tsx runs the sources, and tsc only checks them"),
  BUNDLER("a bundler loads the sources, and tsc only checks them"),
  PAGE("tsc writes each script beside its source");

  private final String description;

  RunMode(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /** Whether tsc writes the JavaScript that runs. */
  public boolean emits() {
    return this == TSC || this == PAGE;
  }
}
