package typeshift.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.output.FileChange;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.SourceText;

/** The files that a run has read or written, to tell when one of them has been saved since. */
public final class Inputs {
  private final Map<Path, String> texts = new HashMap<>();

  /** The time and size that each file had when it was last found unchanged. */
  private final Map<Path, String> stamps = new HashMap<>();

  /** The code as it was loaded, but for the changes that were then written. */
  public Inputs(List<Project> projects, List<FileChange> written) {
    for (Project project : projects) {
      project.files().stream()
          .filter(it -> it.use() != ProjectFile.Use.SKIP)
          .forEach(it -> texts.put(it.path(), it.text()));
    }
    for (FileChange change : written) {
      texts.remove(change.source());
      if (FileNames.isTypeScript(change.target())) {
        texts.put(change.target(), Encoding.textOf(change.after()));
      }
    }
    texts.keySet().forEach(path -> stamps.put(path, ""));
  }

  /** The code, and what steers its migration: the options, the manifest and what is installed. */
  public static Inputs of(List<Project> projects, List<FileChange> written) {
    return new Inputs(projects, written)
        .and(
            projects.stream()
                .flatMap(
                    it ->
                        Stream.of(
                            it.config(),
                            it.root().resolve("package.json"),
                            it.root().resolve("node_modules")))
                .toList());
  }

  /** Also looks at these files, as they are now. They need not exist. */
  public Inputs and(Collection<Path> others) {
    others.forEach(path -> stamps.put(path, stampOf(path)));
    others.forEach(texts::remove);
    return this;
  }

  public Set<Path> paths() {
    return Set.copyOf(stamps.keySet());
  }

  /** Texts are compared, so a save during the run counts, and a save without a change does not. */
  public boolean haveChanged() {
    for (Map.Entry<Path, String> known : stamps.entrySet()) {
      String stamp = stampOf(known.getKey());
      if (!stamp.equals(known.getValue())) {
        String text = texts.get(known.getKey());
        if (text == null || !text.equals(SourceText.readOrNull(known.getKey()))) {
          return true;
        }
        known.setValue(stamp);
      }
    }
    return false;
  }

  private static String stampOf(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.lastModifiedTime() + " " + file.size();
    } catch (IOException e) {
      return "missing";
    }
  }
}
