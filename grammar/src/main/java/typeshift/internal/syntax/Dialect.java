package typeshift.internal.syntax;

/** The language of a file. JavaScript always allows JSX. */
public enum Dialect {
  /** A sloppy script or CommonJS file, where {@code import} and {@code export} are errors. */
  SCRIPT,
  MODULE,
  /** A module if it has module syntax, otherwise a script. */
  JAVASCRIPT,
  TYPESCRIPT,
  TSX,
  DECLARATIONS;

  /** The dialect that a file's name implies. */
  public static Dialect of(String fileName) {
    if (fileName.endsWith(".d.ts") || fileName.endsWith(".d.mts") || fileName.endsWith(".d.cts")) {
      return DECLARATIONS;
    }
    return switch (fileName.substring(fileName.lastIndexOf('.') + 1)) {
      case "cjs" -> SCRIPT;
      case "mjs" -> MODULE;
      case "ts", "mts", "cts" -> TYPESCRIPT;
      case "tsx" -> TSX;
      default -> JAVASCRIPT;
    };
  }

  public boolean isTypeScript() {
    return this == TYPESCRIPT || this == TSX || this == DECLARATIONS;
  }
}
