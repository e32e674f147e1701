package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;

/**
 * The input of a run.
 *
 * @param root the folder of the nearest tsconfig.json or package.json, or else the one given
 * @param files in a fixed order, the project's own declaration files too
 * @param entries the files that package.json offers to other packages; empty if it names none
 * @param config the project's tsconfig.json, or where a new one goes
 * @param newConfig the text of a new tsconfig.json, or of the project's own if the toolchain needs
 *     other options in it
 * @param messages what went wrong or is worth knowing while it was loaded
 * @param otherFiles the files that are not code and not ignored, such as pages and manifests
 * @param replacesEveryAny whether a written {@code any} is inferred even in mostly typed code
 */
public record Project(
    Path root,
    List<ProjectFile> files,
    List<Path> entries,
    Path config,
    @Nullable String newConfig,
    CompilerOptions options,
    ModuleResolver resolver,
    List<Message> messages,
    List<Path> otherFiles,
    Toolchain toolchain,
    boolean replacesEveryAny) {

  /** Whether other projects may import this one: by its declarations, or by shared aliases. */
  public boolean isShared() {
    return options.hasDeclarations()
        || Json.members(options.values().get("paths")).values().stream()
            .flatMap(targets -> Json.strings(targets).stream())
            .anyMatch(target -> !target.startsWith(root.toString()) || !target.contains("*"));
  }

  public long characters() {
    return files.stream().mapToLong(file -> file.text().length()).sum();
  }

  /** Whether the tsconfig.json is all of typeshift's making. */
  public boolean createsConfig() {
    return newConfig != null && !otherFiles.contains(config);
  }

  public Project withoutNewConfig() {
    return new Project(
        root,
        files,
        entries,
        config,
        null,
        options,
        resolver,
        messages,
        otherFiles,
        toolchain,
        replacesEveryAny);
  }

  /** Whether a person who waits for a correction's result can wait for a second try. */
  public boolean isWorthTwoTrials() {
    return files.stream()
            .filter(it -> it.use() == ProjectFile.Use.MIGRATE)
            .mapToLong(it -> it.text().length())
            .sum()
        < 400_000;
  }

  /** This project with other files at the same paths. */
  public Project withFiles(List<ProjectFile> changed) {
    return new Project(
        root,
        changed,
        entries,
        config,
        newConfig,
        options,
        resolver,
        messages,
        otherFiles,
        toolchain,
        replacesEveryAny);
  }

  public Project withResolver(ModuleResolver other) {
    return new Project(
        root,
        files,
        entries,
        config,
        newConfig,
        options,
        other,
        messages,
        otherFiles,
        toolchain,
        replacesEveryAny);
  }

  public Project replacingEveryAny() {
    return new Project(
        root,
        files,
        entries,
        config,
        newConfig,
        options,
        resolver,
        messages,
        otherFiles,
        toolchain,
        true);
  }
}
