package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typeshift.internal.bind.Program;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.Frontend;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.record.RecordedRun;
import typeshift.internal.record.RunReach;

/**
 * Runs a command of the user's, and notes the shapes of the values that the project's code sees.
 */
@Command(
    name = "record",
    description = "Run a command, and record the shapes of the values that the code handles.",
    footer = {
      "  typeshift record --out run.observed -- npm test",
      "  typeshift migrate --observed run.observed ."
    })
final class RecordCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "After `--`, a program and its arguments. It runs in the working folder.")
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 1,
      description = "Write the recording here.")
  private @Nullable String out;

  @Mixin private final SelectionOptions selection = new SelectionOptions();

  @Override
  Path subject(Host host) {
    return host.workingFolder();
  }

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    String name = out;
    if (name == null) {
      throw new UsageException("record needs --out FILE");
    }
    List<Program> programs = new ArrayList<>();
    for (Project project : ProjectLoader.load(selection.of(List.of("."), host))) {
      programs.add(Frontend.read(project, problem -> terminal.report(unwatched(problem))));
    }
    Path target = host.workingFolder().resolve(name).normalize();
    return new RecordedRun(command, host.workingFolder(), host.environment(), target)
        .run(
            programs,
            new RecordedRun.Listener() {
              @Override
              public void report(Message message) {
                terminal.report(message);
              }

              @Override
              public void recorded(RunReach reach) {
                terminal.tell(summary(reach, name));
              }
            });
  }

  private static Message unwatched(Message problem) {
    return Message.warning(
        problem.code(), problem.place(), "this file is not watched: " + problem.text());
  }

  private static String summary(RunReach reach, String name) {
    return "Recorded %d of %s, in %d of %s, to `%s`.\n"
        .formatted(
            reach.functions(),
            SummaryText.count(reach.allFunctions(), "function"),
            reach.files(),
            SummaryText.count(reach.allFiles(), "file"),
            name);
  }
}
