package typeshift.internal.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints a completion script. */
@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(typeshift completion)")
final class CompletionCommand extends BaseCommand {
  @Override
  int run(Host host, Terminal terminal) {
    terminal.result(AutoComplete.bash("typeshift", Main.commandLine(List.of())));
    return ExitStatus.DONE;
  }

  @Override
  Path subject(Host host) {
    return host.workingFolder();
  }
}
