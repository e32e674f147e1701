package typeshift.internal.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectLoader;

/** A project that is loaded once, and given new text for each input. */
final class Projects {
  private static final Project TEMPLATE = load();

  private Projects() {}

  static Project of(String main, String lib) {
    return TEMPLATE.withFiles(
        TEMPLATE.files().stream()
            .map(file -> file.withText(FileNames.name(file.path()).equals("main.js") ? main : lib))
            .toList());
  }

  private static Project load() {
    try {
      Path folder = Files.createTempDirectory("typeshift-fuzz");
      folder.toFile().deleteOnExit();
      for (String name : List.of("package.json", "main.js", "lib.js")) {
        Files.writeString(folder.resolve(name), "{}").toFile().deleteOnExit();
      }
      return ProjectLoader.load(folder);
    } catch (IOException | RefusalException e) {
      throw new IllegalStateException(e);
    }
  }
}
