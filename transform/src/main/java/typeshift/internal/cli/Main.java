package typeshift.internal.cli;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.WarmUp;
import typeshift.internal.project.Failures;
import typeshift.internal.project.Workers;
import typeshift.internal.verify.Crashes;

/** The {@code typeshift} command. */
@Command(
    name = "typeshift",
    description = "Turns JavaScript into strict TypeScript with real types.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typeshift migrate .            see what would change",
      "  typeshift migrate --write .    do it",
      "  typeshift migrate --help       all the options of a command",
      "",
      "Exit status: 0 done, 1 input was refused or problems remain, 2 wrong usage,",
      "3 a bug in typeshift."
    })
public final class Main {
  private static final List<Class<? extends BaseCommand>> COMMANDS =
      List.of(
          MigrateCommand.class,
          ReviewCommand.class,
          DtsCommand.class,
          LintCommand.class,
          ExplainCommand.class,
          RecordCommand.class,
          CoverageCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 0 && !arguments[0].startsWith("-")) {
      WarmUp.start();
    }
    Long launcher = Long.getLong("typeshift.launcher");
    if (launcher != null) {
      endWith(launcher);
    }
    System.exit(run(List.of(arguments), Host.ofProcess()));
  }

  /** Node's launcher passes signals on, but cannot when it is killed outright. */
  private static void endWith(long launcher) {
    ProcessHandle parent = ProcessHandle.current().parent().orElse(null);
    if (parent != null && parent.pid() == launcher) {
      CompletableFuture<Void> unused =
          parent.onExit().thenRun(() -> System.exit(ExitStatus.PROBLEMS));
    }
  }

  /** Runs one command line, and gives its exit status. */
  public static int run(List<String> arguments, Host host) {
    return Workers.call(() -> runGuarded(arguments, host));
  }

  private static int runGuarded(List<String> arguments, Host host) {
    Terminal terminal = new Terminal(host, Terminal.Colour.AUTO, false, false);
    AtomicReference<BaseCommand> running = new AtomicReference<>();
    Place here = Place.of(host.workingFolder());
    Message failure;
    int status = ExitStatus.BUG;
    try {
      return parseAndRun(arguments, host, terminal, running);
    } catch (ParameterException | UsageException | InvalidPathException e) {
      failure = usageError(e, arguments, here);
      status = ExitStatus.WRONG_USAGE;
    } catch (UncheckedIOException e) {
      String cause = e.getCause() == null ? "" : Failures.cause(e.getCause());
      // A reader that has seen enough, such as `head`, needs no message.
      if (cause.equals("broken pipe")) {
        return ExitStatus.PROBLEMS;
      }
      failure = Message.error("write-failed", here, cause);
      status = ExitStatus.PROBLEMS;
    } catch (OutOfMemoryError e) {
      failure =
          Message.error("out-of-memory", here, "Java ran out of memory")
              .withHelp("allow more, as with TYPESHIFT_JAVA_OPTIONS=-Xmx8g");
    } catch (RuntimeException | Error e) {
      failure = Crashes.message(host.workingFolder(), "running this command", e);
    }
    terminal.insist(
        status == ExitStatus.BUG
            ? terminal.text().of(failure)
            : terminal.text().of("typeshift", failure));
    BaseCommand command = running.get();
    try {
      Document document = command == null ? Document.askedFor(arguments) : command.document();
      document.printFailure(failure, host, terminal);
    } catch (UncheckedIOException e) {
      // Standard output is closed, and standard error has told the failure.
    }
    return status;
  }

  private static int parseAndRun(
      List<String> arguments, Host host, Terminal terminal, AtomicReference<BaseCommand> running) {
    ParseResult parsed = parse(arguments);
    if (parsed.isVersionHelpRequested()) {
      terminal.result("typeshift " + Version.number() + "\n");
      return ExitStatus.DONE;
    }
    if (parsed.isUsageHelpRequested()) {
      boolean isColoured = terminal.palette().isOn();
      CommandLine.Help.Ansi ansi = CommandLine.Help.Ansi.valueOf(isColoured);
      terminal.result(parsed.commandSpec().commandLine().getUsageMessage(ansi) + "\n");
      return ExitStatus.DONE;
    }
    if (!(parsed.commandSpec().userObject() instanceof BaseCommand given)) {
      terminal.insist(
          parsed.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF) + "\n");
      return ExitStatus.WRONG_USAGE;
    }
    BaseCommand command = given;
    try {
      List<String> settings = SettingsFile.arguments(given, parsed, host);
      if (!settings.isEmpty()) {
        List<String> all = new ArrayList<>(arguments);
        all.addAll(1, settings);
        command = (BaseCommand) parse(all).commandSpec().userObject();
      }
      running.set(command);
      return command.run(host, command.terminal(host));
    } catch (RefusalException e) {
      command.refuse(e.reason(), host, command.terminal(host));
      return e.reason().code().equals("missing-path")
          ? ExitStatus.WRONG_USAGE
          : ExitStatus.PROBLEMS;
    }
  }

  /** What was parsed for the innermost command. */
  private static ParseResult parse(List<String> arguments) {
    ParseResult parsed = commandLine(arguments).parseArgs(arguments.toArray(String[]::new));
    return parsed.hasSubcommand() ? parsed.subcommand() : parsed;
  }

  /** Reading a command's annotations takes time, so only the one that is called for is read. */
  static CommandLine commandLine(List<String> arguments) {
    List<Class<? extends BaseCommand>> called =
        COMMANDS.stream().filter(command -> arguments.indexOf(nameOf(command)) == 0).toList();
    CommandLine line = new CommandLine(new Main());
    (called.isEmpty() ? COMMANDS : called).forEach(line::addSubcommand);
    // A path may begin with @, as a scoped package's does.
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static String nameOf(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  /** The constants of an enum as the user writes them. */
  static List<String> wordsOf(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
        .toList();
  }

  private static Message usageError(RuntimeException failure, List<String> arguments, Place here) {
    String cause = String.valueOf(failure.getMessage());
    String command =
        COMMANDS.stream()
            .map(Main::nameOf)
            .filter(name -> arguments.indexOf(name) == 0)
            .findAny()
            .map(name -> name + " ")
            .orElse("");
    String help = "see `typeshift " + command + "--help`";
    if (failure instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String kind =
          unmatched.isUnknownOption() ? "option" : command.isEmpty() ? "command" : "argument";
      cause = "unknown " + kind + " `" + unmatched.getUnmatched().get(0) + "`";
      if (!unmatched.getSuggestions().isEmpty()) {
        help = "did you mean `" + unmatched.getSuggestions().get(0) + "`? Or " + help;
      }
    } else if (failure instanceof ParameterException wrong
        && wrong.getArgSpec() instanceof OptionSpec option
        && option.typeInfo().isEnum()) {
      cause = option.longestName() + " must be one of " + String.join(", ", wordsOf(option.type()));
    }
    cause = Character.toLowerCase(cause.charAt(0)) + cause.substring(1);
    return Message.error("usage", here, cause).withHelp(help);
  }
}
