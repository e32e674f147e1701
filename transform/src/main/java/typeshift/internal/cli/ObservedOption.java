package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.observed.Recording;
import typeshift.internal.observed.RecordingReader;
import typeshift.internal.project.Project;

/** The option that names recordings. */
final class ObservedOption {
  @Option(
      names = "--observed",
      paramLabel = "FILE",
      order = 72,
      description = "Learn from this file of `typeshift record`. May be repeated.")
  private List<String> files = new ArrayList<>();

  /** All that the recordings hold. One that saw none of the projects gets a warning. */
  Recording read(List<Project> projects, Host host, Consumer<Message> report)
      throws RefusalException {
    List<Recording> recordings = new ArrayList<>();
    for (Path path :
        files.stream()
            .map(it -> host.workingFolder().resolve(it).normalize())
            .distinct()
            .toList()) {
      Recording recording = RecordingReader.read(path, report);
      if (projects.stream().noneMatch(recording::describes)) {
        report.accept(
            Message.warning(
                    "matches-nothing", Place.of(path), "this recording saw none of these files")
                .withHelp("it knows a file by the `name` in package.json and its path from there"));
      }
      recordings.add(recording);
    }
    return Recording.merged(recordings);
  }
}
