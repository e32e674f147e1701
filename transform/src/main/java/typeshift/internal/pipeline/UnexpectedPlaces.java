package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.output.FileChange;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Git;
import typeshift.internal.project.Project;
import typeshift.internal.project.Selection;
import typeshift.internal.project.StubFile;

/** Warns of the files of a result that lie where the user would not look, or git does not. */
public final class UnexpectedPlaces {
  private static final int NAMES_SHOWN = 5;

  private UnexpectedPlaces() {}

  /** The outcome, with those warnings. */
  public static Outcome reviewed(Outcome outcome, Selection selection) {
    List<Message> messages = new ArrayList<>();
    for (FileChange change : outcome.changes()) {
      if (isSupport(change) && !selection.reachesFolder(FileNames.folder(change.target()))) {
        messages.add(outside(change));
      }
    }
    Map<Path, List<FileChange>> byRepository = new TreeMap<>();
    Map<Path, Optional<Git>> gits = new HashMap<>();
    for (FileChange change : outcome.changes()) {
      if (!change.target().equals(change.source())) {
        gits.computeIfAbsent(
                FileNames.folder(change.target()),
                folder -> Optional.ofNullable(Git.around(folder)))
            .ifPresent(
                git ->
                    byRepository.computeIfAbsent(git.top(), top -> new ArrayList<>()).add(change));
      }
    }
    byRepository.forEach(
        (top, changes) -> {
          Git git = Objects.requireNonNull(Git.around(top));
          messages.addAll(ignored(git, changes, outcome));
          messages.addAll(lostAttributes(git, changes));
        });
    return outcome.and(messages);
  }

  /** What the result needs in order to compile, and the user did not ask for. */
  private static boolean isSupport(FileChange change) {
    return StubFile.is(change.target())
        || FileNames.name(change.target()).matches("tsconfig.*\\.json");
  }

  private static Message outside(FileChange change) {
    String text =
        "this file lies outside the paths given, and is %s all the same"
            .formatted(change.source() == null ? "created" : "changed");
    return Message.warning("outside-paths", Place.of(change.target()), text)
        .withNote("it serves the whole project, and the result does not compile without it", null)
        .withHelp("to keep a folder apart, give it a tsconfig.json of its own first");
  }

  private static List<Message> ignored(Git git, List<FileChange> changes, Outcome outcome) {
    List<Path> paths = new ArrayList<>();
    outcome.projects().stream()
        .map(Project::root)
        .filter(root -> root.startsWith(git.top()) && !root.equals(git.top()))
        .forEach(paths::add);
    for (FileChange change : changes) {
      paths.add(change.target());
      Optional.ofNullable(change.source()).ifPresent(paths::add);
    }
    Map<Path, Git.Rule> rules = git.rulesAgainst(paths);
    Map<Git.Rule, List<FileChange>> byRule = new LinkedHashMap<>();
    for (FileChange change : changes) {
      Git.Rule rule = rules.get(change.target());
      // What git did not know before, it need not know now.
      Path before = Objects.requireNonNullElse(change.source(), FileNames.folder(change.target()));
      if (rule != null && !rules.containsKey(before)) {
        byRule.computeIfAbsent(rule, key -> new ArrayList<>()).add(change);
      }
    }
    List<Message> messages = new ArrayList<>();
    byRule.forEach((rule, hidden) -> messages.add(ignoredBy(rule, hidden, git.top())));
    return messages;
  }

  /** Under {@code *.js filter=git-crypt}, the new name would be committed in the clear. */
  private static List<Message> lostAttributes(Git git, List<FileChange> changes) {
    List<FileChange> renames = changes.stream().filter(FileChange::isRename).toList();
    Map<Path, Set<String>> attributes =
        git.attributesOf(
            renames.stream().flatMap(it -> Stream.of(it.source(), it.target())).toList());
    Map<String, List<FileChange>> byAttribute = new TreeMap<>();
    for (FileChange rename : renames) {
      attributes.getOrDefault(rename.source(), Set.of()).stream()
          .filter(it -> !attributes.getOrDefault(rename.target(), Set.of()).contains(it))
          .forEach(it -> byAttribute.computeIfAbsent(it, key -> new ArrayList<>()).add(rename));
    }
    List<Message> messages = new ArrayList<>();
    byAttribute.forEach(
        (attribute, files) -> {
          String text =
              "git's attribute `" + attribute + "` no longer applies to " + names(files, git.top());
          messages.add(
              Message.warning("attribute-lost", Place.of(files.get(0).target()), text)
                  .withHelp("give the new names a line in .gitattributes before you commit"));
        });
    return messages;
  }

  private static String names(List<FileChange> changes, Path top) {
    int more = changes.size() - NAMES_SHOWN;
    return changes.stream()
        .limit(NAMES_SHOWN)
        .map(change -> "`" + FileNames.relative(top, change.target()) + "`")
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }

  private static Message ignoredBy(Git.Rule rule, List<FileChange> hidden, Path top) {
    String text = "git ignores " + names(hidden, top) + ", which a commit would lack";
    Message message =
        Message.warning("ignored-by-git", Place.of(hidden.get(0).target()), text)
            .withNote(
                "the rule is `" + rule.pattern() + "`, on line " + rule.line() + " of the file",
                Place.of(rule.file()));
    if (hidden.stream().anyMatch(FileChange::isRename)) {
      message =
          message.withNote("`git add --all` would record only that the old name is gone", null);
    }
    return message.withHelp("change the rule, or use `git add --force`");
  }
}
