package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages and components that stay as they are, and whose scripts show how the code is used. */
public final class ScriptHolders {
  private static final Pattern INLINE =
      Pattern.compile("(?i)<script\\b[^<>]*+>\\s*+[^<\\s]|\\A---");

  private ScriptHolders() {}

  public static List<ProjectFile> in(Project project) {
    Stream<Path> components =
        project.files().stream()
            .filter(file -> file.reason().equals(Stays.COMPONENT))
            .map(ProjectFile::path);
    List<ProjectFile> found = new ArrayList<>();
    Stream.concat(components, project.otherFiles().stream().filter(FileNames::isPage))
        .filter(path -> Stays.byName(path, project.root(), project.root()) == null)
        .forEach(
            path -> {
              String text = SourceText.readOrNull(path);
              if (text != null && INLINE.matcher(text).find() && !Stays.isMinified(text)) {
                // A library's page is a demonstration, and a component is part of the program.
                ProjectFile.Use use =
                    FileNames.isPage(path) ? ProjectFile.Use.EVIDENCE : ProjectFile.Use.READ;
                found.add(
                    new ProjectFile(
                        path, path, text, use, ProjectFile.Loader.BUNDLER, Stays.EVIDENCE));
              }
            });
    return found;
  }
}
