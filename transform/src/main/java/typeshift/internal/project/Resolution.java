package typeshift.internal.project;

import java.nio.file.Path;

/** What an import specifier names. */
public sealed interface Resolution {
  /** A source or declaration file of the project, by its path before any rename. */
  record Source(Path path) implements Resolution {}

  /** The declaration file of a dependency: its own, or one from {@code @types}. */
  record Declarations(Path path) implements Resolution {}

  /** A dependency that is installed without types, by its JavaScript entry. */
  record Untyped(Path path) implements Resolution {}

  record Json(Path path) implements Resolution {}

  /** A style sheet, an image or another file that a bundler loads. */
  record Asset(Path path) implements Resolution {}

  /** No file: a module of Node, one that only {@code declare module} knows, or a missing one. */
  record Unresolved() implements Resolution {}
}
