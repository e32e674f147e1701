package typeshift.internal.embedded;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.VueVersion;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** A kind of file that holds scripts among other text. */
public interface Embedding {
  /**
   * One module with the scripts of a file, and with scaffolding for what its markup does with them.
   * The offsets of an error are those of the file.
   */
  SourceFile read(Path path, String text) throws SyntaxException;

  /** The kind of the file; null if all of it is code. */
  static @Nullable Embedding of(Path path) {
    return of(path, VueVersion.V3);
  }

  /** The same, for a module that is to be edited, and must stay within what that Vue compiles. */
  static @Nullable Embedding of(Path path, VueVersion version) {
    if (FileNames.isVue(path)) {
      return (file, text) -> VueComponent.read(file, text, version);
    }
    return FileNames.isComponent(path) || FileNames.isPage(path) ? PlainScripts::read : null;
  }
}
