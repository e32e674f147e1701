package typeshift.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.message.Message;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.FlowFiles;
import typeshift.internal.project.Project;

/** Gives files their TypeScript names and changes no byte, so that git can follow them. */
public final class Renamer {
  private Renamer() {}

  /** The renames. Files are parsed all the same, since JSX decides between .ts and .tsx. */
  public static Migration rename(Project project) {
    List<Message> messages = new ArrayList<>();
    List<Migration.Change> changes =
        Frontend.read(project, messages::add).units().stream()
            .filter(unit -> unit.isMigrated() && FileNames.isJavaScript(unit.path()))
            // As a declaration file, a library of Flow's would no longer be migrated.
            .filter(unit -> !FlowFiles.isLibrary(unit.path(), project.root()))
            .map(
                unit -> new Migration.Change(unit.file(), unit.file().target(), unit.file().text()))
            .toList();
    return new Migration(changes, messages, new Migration.Summary(0, 0, 0, 0, 0, 0, false, 0, 0));
  }
}
