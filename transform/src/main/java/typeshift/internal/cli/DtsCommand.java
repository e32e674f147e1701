package typeshift.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typeshift.internal.dts.Declarations;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.DeclarationFolder;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.GitDiff;
import typeshift.internal.output.Recovery;
import typeshift.internal.pipeline.Describer;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;

/** Writes declaration files for JavaScript, or checks that those in a folder are up to date. */
@Command(
    name = "dts",
    description = "Write .d.ts files for JavaScript, and leave the JavaScript alone.",
    footer = {
      "  typeshift dts . --out types            one file for each module",
      "  typeshift dts . --out types --bundle   one file for each entry point",
      "  typeshift dts . --out types --check    fail if they are out of date"
    })
final class DtsCommand extends ProjectCommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 1,
      description = "The folder for the declarations, which mirrors the project. Required.")
  private @Nullable String out;

  @Option(
      names = "--bundle",
      order = 2,
      description = "Write one file for each entry point of package.json, with what it needs.")
  private boolean bundles;

  @Option(
      names = "--check",
      order = 3,
      description = "Write nothing. Print a diff and exit with 1 if the folder is out of date.")
  private boolean checks;

  @Option(
      names = "--verify",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 4,
      description = "Check the result with tsc. On by default.")
  private boolean verifies;

  @Option(
      names = "--contract",
      paramLabel = "FILE",
      order = 5,
      description =
          "Take these declarations as the public types, and report where the code disagrees.")
  private @Nullable String contractName;

  @Mixin private final ObservedOption observed = new ObservedOption();

  @Override
  int run(Host host, Terminal terminal) throws RefusalException {
    if (out == null) {
      throw new UsageException("dts needs --out DIR");
    }
    Path target = host.workingFolder().resolve(out).normalize();
    Recovery.around(List.of(target)).forEach(terminal::report);
    List<Message> messages = new ArrayList<>();
    List<Project> projects = Outcome.load(selection(host), terminal::report);
    projects.forEach(
        project -> project.messages().stream().filter(Message::isError).forEach(messages::add));
    Path contract =
        contractName == null
            ? null
            : contract(host.workingFolder().resolve(contractName).normalize(), projects);
    Path root = FileNames.commonFolder(projects.stream().map(Project::root).toList());
    Settings settings =
        new Settings(verifies, host.tsc()).with(observed.read(projects, host, terminal::report));
    Map<Path, String> texts =
        terminal.during(
            "Describing " + fileCount(projects),
            () ->
                describe(
                    projects,
                    contract,
                    path -> target.resolve(root.relativize(path)),
                    settings,
                    messages));
    if (messages.stream().anyMatch(it -> it.isError() && it.place().path().equals(contract))) {
      // Declarations without the contract must not replace those that were made with it.
      messages.stream().filter(Message::isError).forEach(terminal::report);
      return ExitStatus.PROBLEMS;
    }
    if (texts.isEmpty()) {
      messages.forEach(terminal::report);
      throw new RefusalException(
          "no-sources",
          root,
          bundles
              ? "package.json names no JavaScript entry point among these files"
              : "there is no JavaScript to describe");
    }
    DeclarationFolder folder = new DeclarationFolder(target, Declarations::isGenerated);
    List<FileChange> changes = folder.changesFor(texts);
    List<Path> orphans =
        folder.orphans(texts.keySet(), path -> root.resolve(target.relativize(path)));
    for (Path orphan : orphans) {
      messages.add(
          Message.warning("orphan", Place.of(orphan), "its source is gone").withHelp("delete it"));
    }
    messages.stream().sorted(Message.IN_READING_ORDER).forEach(terminal::report);
    boolean isStale = checks && !isCurrent(changes, orphans, root, host, terminal);
    if (!checks) {
      folder.write(changes);
      long count = texts.keySet().stream().filter(FileNames::isDeclarations).count();
      terminal.tell(
          SummaryText.count(count, "declaration file")
              + " in `"
              + out
              + "`"
              + (verifies ? "" : ", unverified")
              + ".\n");
    }
    return isStale || messages.stream().anyMatch(Message::isError)
        ? ExitStatus.PROBLEMS
        : ExitStatus.DONE;
  }

  private Map<Path, String> describe(
      List<Project> projects,
      @Nullable Path contract,
      UnaryOperator<Path> place,
      Settings settings,
      List<Message> messages) {
    Describer describer = new Describer(settings, bundles, contract);
    Map<Path, String> texts = new TreeMap<>();
    projects.forEach(project -> texts.putAll(describer.describe(project, place, messages::add)));
    return texts;
  }

  /** Maps do not count: they change with every line that moves, and need not be committed. */
  private static boolean isCurrent(
      List<FileChange> changes, List<Path> orphans, Path root, Host host, Terminal terminal) {
    List<FileChange> stale =
        changes.stream().filter(it -> FileNames.isDeclarations(it.target())).toList();
    Path base = GitDiff.baseFor(root, host.workingFolder());
    stale.forEach(change -> terminal.result(GitDiff.of(change, base, terminal.palette())));
    int count = stale.size() + orphans.size();
    terminal.tell(
        count == 0
            ? "The declarations are up to date.\n"
            : "Out of date: " + SummaryText.count(count, "declaration file") + ".\n");
    return count == 0;
  }

  private static Path contract(Path file, List<Project> projects) throws RefusalException {
    if (!Files.exists(file)) {
      throw new RefusalException("missing-path", file, "no such file");
    } else if (!Files.isRegularFile(file) || !FileNames.isDeclarations(file)) {
      throw new UsageException("--contract needs a .d.ts file");
    } else if (projects.size() > 1) {
      throw new UsageException(
          "--contract describes one package, and these paths hold " + projects.size());
    }
    return file;
  }
}
