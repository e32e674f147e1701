package typeshift.internal.cli;

import java.util.List;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.pipeline.Inputs;
import typeshift.internal.project.Project;
import typeshift.internal.project.Rulings;

/** Runs a migration again whenever one of its files is saved, until the process is stopped. */
final class Watch {
  /** Asking is as quick as being told, and works the same on every system and file system. */
  private static final long POLL_MILLISECONDS = 100;

  private Inputs inputs = new Inputs(List.of(), List.of());

  /** Notes what the latest run read and wrote. */
  void saw(List<Project> projects, List<FileChange> written) {
    inputs =
        Inputs.of(projects, written)
            .and(projects.stream().map(it -> it.root().resolve(Rulings.FILE)).toList());
  }

  /** A refusal ends only the first run, since a later one may be of a file that is half edited. */
  int repeat(Terminal.Work<Integer> migration, Terminal terminal) throws RefusalException {
    int status = migration.get();
    while (awaitsChange(terminal)) {
      inputs.and(inputs.paths());
      try {
        status = migration.get();
      } catch (RefusalException e) {
        terminal.report(e.reason());
      }
    }
    return status;
  }

  private boolean awaitsChange(Terminal terminal) {
    terminal.tell("Watching for corrections. Press Ctrl-C to stop.\n");
    try {
      while (!inputs.haveChanged()) {
        Thread.sleep(POLL_MILLISECONDS);
      }
      // An editor may save several files at once.
      Thread.sleep(POLL_MILLISECONDS / 2);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
