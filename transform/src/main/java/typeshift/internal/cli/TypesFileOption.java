package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;

/** The flag that gathers the shared types in one file. */
final class TypesFileOption {
  @Option(
      names = "--types-file",
      paramLabel = "FILE",
      order = 5,
      description = "Declare the types that several files use in this one.")
  private @Nullable String name;

  @Nullable Path in(List<Project> projects, Host host) {
    if (name == null) {
      return null;
    }
    Path file = host.workingFolder().resolve(name).normalize();
    if (!FileNames.isTypeScript(file) || FileNames.isDeclarations(file)) {
      throw new UsageException("--types-file takes a `.ts`, `.mts` or `.cts` file, and no `.d.ts`");
    }
    if (projects.stream().noneMatch(project -> file.startsWith(project.root()))) {
      throw new UsageException("--types-file takes a file inside the project");
    }
    return file;
  }
}
