package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.message.Progress;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;

/** Gives tsc's verdict on a set of texts, which stand in a mirror in place of the project's. */
final class Checker {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");
  private static final Pattern JAVASCRIPT = Pattern.compile("\\.([cm]?)jsx?$");
  private static final int ATTEMPTS = 6;

  private final Project project;
  private final Compiler compiler;
  private final Mirror mirror;
  private final Border border;
  private final CheckedOptions options;
  private final Set<Path> stubs = new HashSet<>();
  private Set<Path> current = Set.of();

  private int round;
  private Map<Path, String> lastTexts = Map.of();
  private List<TscError> lastErrors = List.of();
  private boolean wasPartial;

  Checker(Program program, Compiler compiler) {

    this.project = program.project();
    this.compiler = compiler;
    this.mirror = compiler.mirror();
    this.border = new Border(program);
    this.options = compiler.options();
    if (needsAllowJs()) {
      options.set("allowJs", true);
    }
    if (project.options().values().containsKey("outDir")) {
      // tsc finds the source behind its output by `outDir` and `rootDir`, which differ here.
      options.addPaths(border.importedThroughManifest());
    }
  }

  /** How many checks there have been. */
  int round() {
    return round;
  }

  /** Whether migrated code imports JavaScript that stays, which the project's options hide. */
  private boolean needsAllowJs() {
    return !project.options().effective().allowJs() && border.importsJavaScript();
  }

  /** The options that the project's own build lacks, and that the result was checked under. */
  List<String> optionsToSwitchOn() {
    List<String> missing = options.missingStrictness();
    if (needsAllowJs()) {
      missing.add("allowJs");
    }
    return missing;
  }

  /**
   * Leaves all later checks to the command line, whose order of checking the project's build has.
   */
  void useCommandLine() {
    compiler.stopServing();
  }

  boolean emitsDeclarations() {
    return options.emitsDeclarations();
  }

  /** The errors in the texts, which are given by their new paths. */
  List<TscError> check(Map<Path, String> texts) throws IOException, TscFailure {
    return check(texts, texts.keySet());
  }

  /** The errors in the files that had errors in the last check, or have changed since. */
  List<TscError> checkChanges(Map<Path, String> texts) throws IOException, TscFailure {
    Set<Path> wanted = changedIn(texts);
    wanted.addAll(filesOf(lastErrors));
    return checkOnly(texts, wanted);
  }

  /** The errors after edits that hardly show in other files, whose errors are taken to stand. */
  List<TscError> checkLocalChanges(Map<Path, String> texts) throws IOException, TscFailure {
    Set<Path> changed = changedIn(texts);
    List<TscError> standing = lastErrors.stream().filter(it -> !it.liesIn(changed)).toList();
    List<TscError> found = checkOnly(texts, changed);
    if (wasPartial && found.stream().noneMatch(TscError::isSyntax)) {
      lastErrors =
          Stream.concat(standing.stream(), found.stream())
              .distinct()
              .sorted(TscError.BY_PLACE)
              .toList();
    }
    return lastErrors;
  }

  /** The errors in these files. The command line gives those of the others too. */
  List<TscError> checkOnly(Map<Path, String> texts, Set<Path> files)
      throws IOException, TscFailure {
    Set<Path> wanted = new HashSet<>(texts.keySet());
    if (compiler.isServing() && lastErrors.stream().noneMatch(TscError::isSyntax)) {
      wanted.retainAll(files);
    }
    return check(texts, wanted);
  }

  static Set<Path> filesOf(List<TscError> errors) {
    return errors.stream()
        .map(error -> Objects.requireNonNull(error.span()).path())
        .collect(Collectors.toSet());
  }

  private Set<Path> changedIn(Map<Path, String> texts) {
    Set<Path> changed = new HashSet<>(texts.keySet());
    changed.removeIf(path -> Objects.equals(texts.get(path), lastTexts.get(path)));
    return changed;
  }

  /** Whether the last check left files out. */
  boolean wasPartial() {
    return wasPartial;
  }

  private List<TscError> check(Map<Path, String> texts, Set<Path> wanted)
      throws IOException, TscFailure {
    round++;
    String left = lastErrors.isEmpty() ? "" : ", " + lastErrors.size() + " left to repair";
    Progress.enter(Progress.Step.CHECKING, "round " + round + left);
    long start = System.nanoTime();
    List<TscError> errors = errorsIn(texts, wanted);
    lastTexts = texts;
    lastErrors = errors;
    wasPartial = wanted.size() < texts.size();
    Debug.took("tsc, round " + round + ": " + errors.size() + " errors", start);
    Transcript.keep(project.root(), round, texts, errors);
    return errors;
  }

  private List<TscError> errorsIn(Map<Path, String> texts, Set<Path> wanted)
      throws IOException, TscFailure {
    lay(texts);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      List<TscError> errors = run(texts.keySet(), wanted);
      if (!clearObstacles(errors, texts.keySet())) {
        return errors.stream().filter(error -> error.liesIn(texts.keySet())).toList();
      }
    }
    throw new TscFailure("tsc does not accept the options in " + project.config().getFileName());
  }

  private void lay(Map<Path, String> texts) throws IOException {
    for (Path gone : current) {
      if (!texts.containsKey(gone)) {
        mirror.remove(gone);
      }
    }
    for (Map.Entry<Path, String> entry : texts.entrySet()) {
      mirror.put(entry.getKey(), entry.getValue());
    }
    if (texts.keySet().equals(current)) {
      return;
    }
    current = Set.copyOf(texts.keySet());
    if (current.stream().anyMatch(FileNames::isDeclarations)) {
      options.set("skipLibCheck", false);
      options.set("skipDefaultLibCheck", true);
    }
    for (ProjectFile file : project.files()) {
      if (file.use() == ProjectFile.Use.MIGRATE && !texts.containsKey(file.target())) {
        stub(file.path());
      } else if (file.use() == ProjectFile.Use.MIGRATE && !texts.containsKey(file.path())) {
        mirror.remove(file.path());
      }
    }

    mirror.relinkPackages();
  }

  /** Puts a module that allows everything in the place of a file that tsc must not read. */
  private boolean stub(Path path) throws IOException {
    if (!stubs.add(path)) {
      return false;
    }
    mirror.remove(path);
    Path declarations = Path.of(JAVASCRIPT.matcher(path.toString()).replaceFirst(".d.$1ts"));
    mirror.put(declarations, TEMPLATES.render("stub"));
    stubs.add(declarations);
    return true;
  }

  private List<TscError> run(Set<Path> ours, Set<Path> wanted) throws IOException, TscFailure {
    Set<Path> roots = new TreeSet<>(ours);
    border.globals().stream().filter(path -> !stubs.contains(path)).forEach(roots::add);
    List<TscError> errors = compiler.check(roots, wanted);
    // Type errors in a text that tsc has misread mean nothing.
    return errors.stream().anyMatch(TscError::isSyntax)
        ? errors.stream().filter(it -> it.mayBeSyntax() || it.isInOptions()).toList()
        : errors;
  }

  /**
   * An error in the options, or a syntax error anywhere, keeps tsc from checking types. Returns
   * whether it found such errors and got them out of the way.
   */
  private boolean clearObstacles(List<TscError> errors, Set<Path> ours)
      throws IOException, TscFailure {
    List<TscError> inOptions = errors.stream().filter(TscError::isInOptions).toList();
    if (!inOptions.isEmpty() && errors.stream().noneMatch(error -> error.liesIn(ours))) {
      boolean avoided = false;
      for (TscError error : inOptions) {
        avoided |= options.avoid(error);
      }
      if (!avoided) {
        throw new TscFailure("tsc rejects the project's options: " + inOptions.get(0).text());
      }
      return true;
    }
    if (!errors.stream().allMatch(TscError::mayBeSyntax)) {
      return false;
    }
    boolean cleared = false;
    for (TscError error : errors) {
      if (error.span() != null && !error.liesIn(ours) && mirror.holds(error.span().path())) {
        cleared |= stub(error.span().path());
      }
    }
    return cleared;
  }
}
