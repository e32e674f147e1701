package typeshift.internal.rework;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Binder;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.Message;
import typeshift.internal.output.FileChange;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Ruling;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.Debug;
import typeshift.internal.verify.TrialTexts;
import typeshift.internal.verify.Workbench;

/** One project's TypeScript, and what is to come out of it after a person's corrections. */
public final class Rework {
  private static final int MANY_STALE_TYPES = 20;

  private final Project project;
  private final @Nullable OwnRecord record;
  private final Map<String, OwnRecord.Entry> moved;
  private final Map<Path, OwnRecord.Entry> renamed = new HashMap<>();
  private final Map<Path, Ownership> files = new LinkedHashMap<>();

  /** The holders of types, the assertions and the type arguments that are to go. */
  private final Set<Node> outdated = new LinkedHashSet<>();

  /** What was outdated before {@link #widen}. */
  private Set<Node> narrow = Set.of();

  /** Whether the files without an entry are taken for a migration that left no record. */
  private boolean adopts;

  /** Reads the record and the TypeScript that is to be migrated. */
  public Rework(Project project, Consumer<Message> report) {
    record = OwnRecord.read(project.root(), report);
    moved = record == null ? Map.of() : record.ofMovedFiles();
    List<ProjectFile> typed =
        project.files().stream()
            .filter(it -> it.use() == ProjectFile.Use.MIGRATE && isRecordable(it.path()))
            .toList();
    Workers.map(typed, it -> read(it.path(), it.text()).flatMap(file -> decided(file, it)))
        .forEach(found -> found.ifPresent(it -> files.put(it.file.path(), it)));
    followRenames();
    this.project =
        project.withFiles(
            project.files().stream()
                .map(
                    it ->
                        files.containsKey(it.path())
                            ? it.withText(files.get(it.path()).file.text())
                            : it)
                .toList());
  }

  private void followRenames() {
    Renames renames = new Renames(files.values());
    for (Ownership file : renames.isEmpty() ? List.<Ownership>of() : List.copyOf(files.values())) {
      Path path = file.file.path();
      OwnRecord.Entry entry = entryFor(path);
      if (entry != null) {
        renamed.put(path, renames.applyTo(entry, file));
        files.put(path, new Ownership(file.file, entryFor(path)));
      }
    }
  }

  /** A decision about a type that typeshift has already written is a correction like any other. */
  private Optional<Ownership> decided(Ownership file, ProjectFile source) {
    List<Edit> edits = new ArrayList<>();
    for (Ruling it : source.steering().decisions()) {
      StatedType type = file.types.get(it.symbol());
      if (it.action() == Ruling.Action.TYPE && type != null && file.isOpenToDecision(type)) {
        edits.add(type.deciding(it.value()));
      }
    }
    return edits.isEmpty()
        ? Optional.of(file)
        : read(source.path(), Rewriter.apply(file.file, edits).text()).or(() -> Optional.of(file));
  }

  /** Whether the project has no record yet. */
  public boolean lacksRecord() {
    return record != null && record.bytes() == null;
  }

  /** Whether the result of the unit gets an entry in the record. */
  public static boolean isRecordable(Unit unit) {
    return unit.isMigrated() && isRecordable(unit.file().target());
  }

  private static boolean isRecordable(Path path) {
    return FileNames.isTypeScript(path) && !FileNames.isDeclarations(path);
  }

  private Optional<Ownership> read(Path path, String text) {
    return parse(path, text).map(it -> new Ownership(it, entryFor(path)));
  }

  private OwnRecord.@Nullable Entry entryFor(Path path) {
    OwnRecord.Entry entry =
        record == null ? null : renamed.getOrDefault(path, record.entryFor(path));
    return entry != null ? entry : moved.get(FileNames.name(path));
  }

  private static Optional<SourceFile> parse(Path path, String text) {
    try {
      return Optional.of(Parser.parse(path, text, Dialect.of(FileNames.name(path))));
    } catch (SyntaxException reportedByTheMigration) {
      return Optional.empty();
    }
  }

  /** Whether code or types have changed since typeshift last wrote them. */
  public boolean isEdited() {
    return files.values().stream().anyMatch(Ownership::isEdited);
  }

  /** How many types a person has written or changed since. */
  public int corrections() {
    return files.values().stream().mapToInt(it -> it.corrections().size()).sum();
  }

  /** Finds what the edits have made stale or needless. Both searches run at once. */
  public void followUp(Function<Project, Facts> solve, @Nullable Workbench workbench) {
    Supplier<Set<Node>> stale =
        () -> corrections() == 0 ? Set.of() : StaleText.in(project, files, solve);
    Supplier<Set<Node>> needless =
        () -> needless(it -> it.own(Trait.Form.ASSERTION), Ownership::unclaimed, workbench);
    Workers.map(List.of(stale, needless), Supplier::get).forEach(outdated::addAll);
  }

  /** An error for each correction that tsc cannot read as a type. */
  public List<Message> invalidCorrections(@Nullable Workbench workbench) {
    TrialTexts tsc =
        corrections() == 0 || workbench == null ? null : TrialTexts.of(asItIs(), workbench);
    return tsc == null ? List.of() : InvalidTypes.in(files, tsc);
  }

  /** In files that have no record, finds what tsc shows to be needless. True if there is any. */
  public boolean sweepUnrecorded(@Nullable Workbench workbench) {
    adopts = record != null && !record.isComplete();
    return adopts
        && outdated.addAll(
            needless(
                it -> List.of(),
                it -> it.isRecorded() ? List.of() : it.all(Trait.Form.ASSERTION),
                workbench));
  }

  private List<Node> nodesOf(Function<Ownership, List<Trait>> traits) {
    return files.values().stream()
        .flatMap(it -> traits.apply(it).stream())
        .map(Trait::node)
        .toList();
  }

  /**
   * Inference finds the own assertions whose place has changed. Of the others only tsc can tell.
   */
  private Set<Node> needless(
      Function<Ownership, List<Trait>> own,
      Function<Ownership, List<Trait>> unclaimed,
      @Nullable Workbench workbench) {
    List<Node> doubtful = nodesOf(unclaimed);
    List<Node> assertions = Stream.concat(nodesOf(own).stream(), doubtful.stream()).toList();
    TrialTexts tsc =
        assertions.isEmpty() || workbench == null ? null : TrialTexts.of(asItIs(), workbench);
    if (tsc == null) {
      return Set.of();
    }
    Map<Path, SourceFile> syntax = new LinkedHashMap<>();
    files.forEach((path, file) -> syntax.put(path, file.file));
    return Debug.timed(
        "needless",
        () -> new NeedlessAssertions(syntax, tsc).among(assertions, Set.copyOf(doubtful)));
  }

  /** The program for tsc, in which only the TypeScript is tried out. */
  private Program asItIs() {
    List<ProjectFile> all = new ArrayList<>();
    List<Unit> units = new ArrayList<>();
    for (ProjectFile each : project.files()) {
      Ownership known = files.get(each.path());
      ProjectFile file =
          known == null && each.use() == ProjectFile.Use.MIGRATE ? each.refused() : each;
      all.add(file);
      Optional<SourceFile> syntax =
          known != null
              ? Optional.of(known.file)
              : file.use() == ProjectFile.Use.SKIP
                  ? Optional.empty()
                  : parse(file.path(), file.text());
      syntax.ifPresent(it -> units.add(new Unit(file, it, Binder.bind(it))));
    }
    return new Program(project.withFiles(all), units);
  }

  /** The project without the outdated text. An {@code any} holds the place of each stale type. */
  public Project opened() {
    boolean isReworked = corrections() > 0;
    Map<Path, Reopening> opened = new LinkedHashMap<>();
    files.forEach((path, file) -> opened.put(path, Reopening.of(file, outdated)));
    if (files.values().stream().anyMatch(this::hasStaleTypes)) {
      // A type that is invented again can then have its old name.
      Map<Path, String> texts = new HashMap<>();
      opened.forEach((path, it) -> texts.put(path, it.text()));
      unusedTypesIn(texts)
          .forEach((path, rest) -> opened.computeIfPresent(path, (unused, it) -> it.and(rest)));
    }
    return project.withFiles(
        project.files().stream()
            .map(
                it -> {
                  Ownership file = files.get(it.path());
                  Reopening now = opened.get(it.path());
                  if (file == null || now == null) {
                    return it;
                  }
                  ProjectFile changed = it.withText(now.text());
                  return file.isRecorded()
                      ? changed.reopening(now.places(), isReworked).remembering(file.ownShapes())
                      : changed;
                })
            .toList());
  }

  private boolean hasStaleTypes(Ownership file) {
    return file.types.values().stream().anyMatch(this::isStale);
  }

  private boolean isStale(StatedType type) {
    return type.parts().stream().anyMatch(outdated::contains);
  }

  /**
   * Gives up all of typeshift's text in the files that have stale types. False if that is no more
   * than before.
   */
  public boolean widen() {
    narrow = Set.copyOf(outdated);
    if (files.values().stream().noneMatch(this::hasStaleTypes)) {
      return false;
    }
    List<Ownership> reached =
        files.values().stream()
            .filter(it -> hasStaleTypes(it) || !it.corrections().isEmpty())
            .toList();
    return outdated.addAll(DerivedText.in(reached, files.values()));
  }

  /** Whether so much of some files is stale that the rest is not worth keeping. */
  public boolean isMostlyStale() {
    List<StatedType> types =
        files.values().stream()
            .filter(this::hasStaleTypes)
            .flatMap(it -> it.ownTypes().stream())
            .toList();
    long stale = types.stream().filter(this::isStale).count();
    return stale >= MANY_STALE_TYPES && stale * 3 >= types.size();
  }

  /** Takes {@link #widen} back. */
  public void narrow() {
    outdated.retainAll(narrow);
    outdated.addAll(narrow);
  }

  /** The hatches of the files, with these texts in place of theirs. */
  public Hatches hatchesIn(Map<Path, String> results) {
    return Hatches.between(
        files.values().stream()
            .map(it -> it.file)
            .collect(
                Collectors.toMap(
                    it -> it,
                    it ->
                        results.getOrDefault(it.path(), it.text()).equals(it.text())
                            ? it
                            : parse(it.path(), results.getOrDefault(it.path(), "")).orElse(it))));
  }

  /**
   * Keeps the old type wherever a result has a new {@code any} in a stale one. True if it did, and
   * the migration must be tried again.
   */
  public boolean keepsWhatWasLost(Map<Path, String> results) {
    Map<Ownership, Ownership> versions = new LinkedHashMap<>();
    files.forEach(
        (path, file) -> {
          String text = results.getOrDefault(path, file.file.text());
          versions.put(file, text.equals(file.file.text()) ? file : read(path, text).orElse(file));
        });
    return outdated.removeAll(NewAnys.among(outdated, versions));
  }

  public boolean changesAnything() {
    return !outdated.isEmpty();
  }

  /** The results without needless changes, and without the types that nothing needs now. */
  public Map<Path, String> tidied(Map<Path, String> results) {
    Map<Path, String> texts = new LinkedHashMap<>(results);
    unusedTypesIn(results).forEach((path, rest) -> texts.put(path, rest.text()));
    files.forEach(
        (path, file) ->
            Optional.ofNullable(texts.get(path))
                .filter(text -> file.isRecorded() && !text.equals(file.file.text()))
                .flatMap(text -> read(path, text))
                .ifPresent(result -> texts.put(path, SteadyText.of(file, result))));
    return texts;
  }

  private Map<Path, Rewritten> unusedTypesIn(Map<Path, String> results) {
    List<Ownership> after = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (ProjectFile each : project.files()) {
      Ownership file = files.get(each.path());
      String text = results.getOrDefault(each.target(), each.text());
      Optional<Ownership> now =
          file == null
              ? Optional.empty()
              : text.equals(file.file.text()) ? Optional.of(file) : read(each.path(), text);
      now.ifPresentOrElse(after::add, () -> others.add(text));
    }
    Set<String> onceCastTo = new HashSet<>();
    outdated.stream()
        .filter(it -> it.is(Kind.AS))
        .forEach(it -> onceCastTo.addAll(UnusedTypes.namesIn(it.child(Role.TYPE))));
    UnusedTypes unused = new UnusedTypes(after, files, others, onceCastTo);
    Map<Path, Rewritten> rests = new LinkedHashMap<>();
    for (Ownership file : after) {
      List<Edit> edits = unused.removals(file);
      if (!edits.isEmpty()) {
        rests.put(file.file.path(), Rewriter.apply(file.file, edits));
      }
    }
    return rests;
  }

  /** How many assertions fewer the results have than the files on the disk. */
  public int assertionsSaved(Map<Path, String> results) {
    int saved = 0;
    for (Ownership file : files.values()) {
      String text = results.getOrDefault(file.file.path(), file.file.text());
      if (!text.equals(file.file.text())) {
        saved += file.all(Trait.Form.ASSERTION).size();
        saved -= read(file.file.path(), text).orElse(file).all(Trait.Form.ASSERTION).size();
      }
    }
    return saved;
  }

  /** Whether a person has annotated the slot. */
  public boolean isAnswered(Path path, String symbol) {
    Ownership file = files.get(path);
    // A method of a constructor function has its types in the declared class.
    StatedType type =
        file == null
            ? null
            : file.types.getOrDefault(symbol, file.types.get(symbol.replaceFirst("\\(.*", "")));
    return file != null
        && type != null
        && file.isRecorded()
        && !file.isAdopted()
        && !file.owns(type);
  }

  /**
   * The new record, once it is asked for: a run that writes nothing need not read its result.
   *
   * @param results the final text of each migrated file, by its new path
   */
  public Supplier<Optional<FileChange>> recordOf(
      Facts facts, Plan plan, Map<Path, String> results) {
    OwnRecord old = record;
    if (old == null) {
      return Optional::empty;
    }
    Map<Path, PeoplesText> said = new LinkedHashMap<>();
    for (Unit unit : facts.program().units()) {
      Path target = unit.file().target();
      if (isRecordable(unit) && results.containsKey(target)) {
        Ownership before = files.get(unit.path());
        said.put(
            target,
            PeoplesText.of(
                before != null ? before : new Ownership(unit.syntax(), null),
                unit,
                facts.library(),
                plan,
                before == null ? null : unclaimedIn(before)));
      }
    }
    return () -> entered(old, said, results);
  }

  private @Nullable List<Trait> unclaimedIn(Ownership file) {
    if (file.isAdopted()) {
      return file.unclaimed();
    }
    return adopts && !file.isRecorded() ? file.all(Trait.Form.ASSERTION) : null;
  }

  private static Optional<FileChange> entered(
      OwnRecord old, Map<Path, PeoplesText> said, Map<Path, String> results) {
    Map<Path, OwnRecord.Entry> entries = new HashMap<>();
    Workers.map(
            List.copyOf(said.entrySet()),
            it ->
                parse(it.getKey(), results.getOrDefault(it.getKey(), ""))
                    .map(file -> Map.entry(it.getKey(), it.getValue().entryFor(file))))
        .forEach(entry -> entry.ifPresent(it -> entries.put(it.getKey(), it.getValue())));
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(old.with(entries)).filter(FileChange::changesAnything);
  }
}
