package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Lines;

/** Writes the declaration files of one project, and loosens what tsc rejects in them. */
public final class Declarations {
  private static final int ROUNDS = 8;

  /** Says where tsc finds errors in declaration files that lie beside their sources. */
  @FunctionalInterface
  public interface Judge {
    List<Message> errorsIn(Map<Path, String> texts);
  }

  private final Facts facts;
  private final Catalogue catalogue;
  private final DefinitionFinder origins;
  private final EmittedEvents events;
  private final List<List<Unit>> groups;
  private final Set<List<Object>> loosened = new HashSet<>();
  private final Set<String> classNames = new HashSet<>();

  /** Prepares one file for each module, or if bundled one for each entry point. */
  public Declarations(Facts facts, boolean isBundled) {
    this.facts = facts;
    catalogue = new Catalogue(facts);
    origins = new DefinitionFinder(facts);
    events = new EmittedEvents(facts);
    List<Path> entries = facts.program().project().entries();
    List<Unit> units =
        facts.program().units().stream()
            .filter(unit -> unit.isMigrated() && FileNames.isJavaScript(unit.path()))
            .filter(unit -> !isBundled || entries.contains(unit.path()))
            .toList();
    groups = isBundled ? units.stream().map(List::of).toList() : List.of(units);
    // A first attempt, thrown away, tells the catalogue how often each type is written.
    attempt();
    catalogue.settle();
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  /** Whether the text is one that this class wrote. */
  public static boolean isGenerated(String text) {
    return text.startsWith(DeclarationTexts.HEADER);
  }

  /** The texts without comments, and unchecked. */
  public List<String> bare() {
    return attempt().stream().map(ModuleFile::text).toList();
  }

  private List<ModuleFile> attempt() {
    List<ModuleFile> modules = new ArrayList<>();
    for (List<Unit> group : groups) {
      modules.addAll(
          new DeclarationLayout(facts, catalogue, origins, events, loosened, classNames)
              .write(group));
    }
    return modules;
  }

  /**
   * The declaration files and their maps, by their paths.
   *
   * @param place gives the path in the output for a path beside the source
   */
  public Map<Path, String> write(UnaryOperator<Path> place, Judge judge, Consumer<Message> report) {
    List<ModuleFile> modules = attempt();
    for (int round = 1; ; round++) {
      Map<Path, String> texts = new LinkedHashMap<>();
      modules.forEach(module -> texts.put(module.path(), module.text()));
      List<Message> errors = judge.errorsIn(texts);
      if (round == ROUNDS || !loosen(errors, texts, place, report)) {
        errors.forEach(
            it ->
                report.accept(
                    Message.error("tsc", Place.of(place.apply(it.place().path())), it.text())));
        break;
      }
      modules = attempt();
    }
    Map<Path, String> files = new TreeMap<>();
    for (ModuleFile module : modules) {
      Path target = place.apply(module.path());
      Finished finished = Finished.of(module, target);
      files.put(target, finished.text());
      files.put(target.resolveSibling(FileNames.name(target) + ".map"), finished.map());
    }
    return files;
  }

  /** Gives up the type of each slot that has an error. False if none is left to give up. */
  private boolean loosen(
      List<Message> errors,
      Map<Path, String> texts,
      UnaryOperator<Path> place,
      Consumer<Message> report) {
    Map<Path, List<Slots.Found>> slots = new HashMap<>();
    List<Map.Entry<String, Message>> faults = new ArrayList<>();
    for (Message error : errors) {
      Path path = error.place().path();
      String text = texts.getOrDefault(path, "");
      int offset = new Lines(text).start(error.place().line()) + error.place().column() - 1;
      faults.add(
          Map.entry(
              Slots.at(slots.computeIfAbsent(path, it -> Slots.in(it, text)), offset), error));
    }
    // An error in a member often makes one in its class, so members go first.
    boolean inMember = false;
    boolean changed = false;
    faults.sort(Comparator.comparing(fault -> !fault.getKey().contains(".")));
    for (Map.Entry<String, Message> fault : faults) {
      boolean isMember = fault.getKey().contains(".");
      Path path = fault.getValue().place().path();
      if ((isMember || !inMember) && loosened.add(List.of(path, fault.getKey()))) {
        inMember |= isMember;
        changed = true;
        String what = fault.getKey().isEmpty() ? "a declaration" : "`" + fault.getKey() + "`";
        report.accept(
            Message.warning(
                    "loosened", Place.of(place.apply(path)), what + " says less than was inferred")
                .withNote("tsc rejected it: " + fault.getValue().text(), null));
      }
    }
    return changed;
  }
}
