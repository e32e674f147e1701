package typeshift.internal.bind;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** One parsed and bound file of the project. Units compare by identity. */
public record Unit(ProjectFile file, SourceFile syntax, Bindings bindings) {
  public Path path() {
    return file.path();
  }

  public Node root() {
    return syntax.root();
  }

  public boolean isMigrated() {
    return file.use() == ProjectFile.Use.MIGRATE;
  }

  /** Whether the file has {@code import} or {@code export}. */
  public boolean hasModuleSyntax() {
    return root().has(Flag.MODULE);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return syntax.hashCode();
  }

  @Override
  public String toString() {
    return path().toString();
  }
}
