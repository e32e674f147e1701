package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Gives tsc's verdict on a set of texts, which stand in a mirror in place of the project's. */
final class Checker {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");
  private static final Pattern JAVASCRIPT = Pattern.compile("\\.([cm]?)jsx?$");
  private static final int ATTEMPTS = 6;

  private final Program program;
  private final Project project;
  private final Compiler compiler;
  private final Mirror mirror;
  private final CheckedOptions options;
  private final Set<Path> stubs = new HashSet<>();
  private Set<Path> current = Set.of();

  private int round;

  Checker(Program program, Compiler compiler) {
    this.program = program;
    this.project = program.project();
    this.compiler = compiler;
    this.mirror = compiler.mirror();
    this.options = compiler.options();
    if (needsAllowJs()) {
      options.set("allowJs", true);
    }
  }

  /** How many checks there have been. */
  int round() {
    return round;
  }

  /** Whether migrated code imports JavaScript that stays, which the project's options hide. */
  private boolean needsAllowJs() {
    return !project.options().isOn("allowJs")
        && program.units().stream()
            .anyMatch(unit -> !unit.isMigrated() && isJavaScript(unit.path()))
        && program.units().stream().filter(Unit::isMigrated).anyMatch(this::importsJavaScript);
  }

  private boolean importsJavaScript(Unit unit) {
    for (Node node : unit.syntax().nodes()) {
      if (node.is(Kind.STRING) && (node.role() == Role.SOURCE || isRequired(unit, node))) {
        Unit imported = program.imported(node);
        if (imported != null && !imported.isMigrated() && isJavaScript(imported.path())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isRequired(Unit unit, Node string) {
    return string.parent().is(Kind.CALL)
        && unit.bindings().isGlobal(string.parent().child(Role.CALLEE), "require");
  }

  private static boolean isJavaScript(Path path) {
    return JAVASCRIPT.matcher(path.toString()).find();
  }

  /** The options that the project's own build lacks, and that the result was checked under. */
  List<String> optionsToSwitchOn() {
    List<String> missing = options.missingStrictness(!compiler.isBefore6());
    if (needsAllowJs()) {
      missing.add("allowJs");
    }
    return missing;
  }

  boolean emitsDeclarations() {
    return options.emitsDeclarations();
  }

  /** The errors in the texts, which are given by their new paths. */
  List<Diagnostic> check(Map<Path, String> texts) throws IOException, TscFailure {
    round++;
    long start = System.nanoTime();
    List<Diagnostic> errors = errorsIn(texts);
    Debug.took("tsc, round " + round + ": " + errors.size() + " errors", start);
    Transcript.keep(project.root(), round, texts, errors);
    return errors;
  }

  private List<Diagnostic> errorsIn(Map<Path, String> texts) throws IOException, TscFailure {
    lay(texts);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      List<Diagnostic> errors = run(texts.keySet(), true);
      if (!clearObstacles(errors, texts.keySet())) {
        return errors.stream().filter(error -> lies(error, texts.keySet())).toList();
      }
    }
    throw new TscFailure("tsc does not accept the options in " + project.config().getFileName());
  }

  /** How many errors the texts have under the project's own options. */
  long countUnderOwnOptions(Map<Path, String> texts) throws IOException, TscFailure {
    lay(texts);
    options.set("allowJs", project.options().isOn("allowJs"));
    return run(texts.keySet(), false).stream().filter(error -> lies(error, texts.keySet())).count();
  }

  private static boolean lies(Diagnostic error, Set<Path> files) {
    return error.span() != null && files.contains(error.span().path());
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

  private List<Diagnostic> run(Set<Path> ours, boolean strict) throws IOException, TscFailure {
    Set<Path> roots = new TreeSet<>(ours);
    program.units().stream()
        .filter(unit -> !unit.isMigrated() && declaresGlobals(unit) && !stubs.contains(unit.path()))
        .forEach(unit -> roots.add(unit.path()));
    return compiler.check(roots, strict);
  }

  /** Such a file counts although nothing imports it. */
  private boolean declaresGlobals(Unit unit) {
    if (isJavaScript(unit.path())) {
      return unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG
          && project.options().isOn("allowJs");
    }
    return unit.syntax().dialect() == Dialect.DECLARATIONS
        || !unit.hasModuleSyntax()
        || unit.root().children().stream().anyMatch(item -> item.is(Kind.NAMESPACE));
  }

  /**
   * An error in the options, or a syntax error anywhere, keeps tsc from checking types. Returns
   * whether it found such errors and got them out of the way.
   */
  private boolean clearObstacles(List<Diagnostic> errors, Set<Path> ours)
      throws IOException, TscFailure {
    List<Diagnostic> inOptions = errors.stream().filter(Checker::isInOptions).toList();
    if (!inOptions.isEmpty() && errors.stream().noneMatch(error -> lies(error, ours))) {
      boolean avoided = false;
      for (Diagnostic error : inOptions) {
        avoided |= options.avoid(error);
      }
      if (!avoided) {
        throw new TscFailure("tsc rejects the project's options: " + inOptions.get(0).text());
      }
      return true;
    }
    if (!errors.stream().allMatch(Diagnostic::mayBeSyntax)) {
      return false;
    }
    boolean cleared = false;
    for (Diagnostic error : errors) {
      if (error.span() != null && !lies(error, ours) && mirror.holds(error.span().path())) {
        cleared |= stub(error.span().path());
      }
    }
    return cleared;
  }

  private static boolean isInOptions(Diagnostic error) {
    return error.span() == null || error.span().path().toString().endsWith(".json");
  }
}
