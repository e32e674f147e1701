package typeshift.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.project.Project;
import typeshift.internal.project.Workers;
import typeshift.internal.verify.Debug;

/** Runs the stages of a migration in order. */
public final class Migrator {
  private Migrator() {}

  /** Works out the whole result. It writes nothing into the project. */
  public static Migration migrate(Project project, Settings settings) {
    return Workers.call(() -> run(project));
  }

  private static Migration run(Project project) {
    List<Message> messages = new ArrayList<>();
    Program program = Debug.timed("parse", () -> Frontend.read(project, messages::add));
    List<Migration.Change> changes =
        program.units().stream()
            .filter(Unit::isMigrated)
            .map(Unit::file)
            .filter(file -> !file.target().equals(file.path()))
            .map(file -> new Migration.Change(file, file.target(), file.text()))
            .toList();
    return new Migration(changes, messages, new Migration.Summary(0, 0, 0, 0, 0, false, 0, 0));
  }
}
