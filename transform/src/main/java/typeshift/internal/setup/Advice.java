package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Json;
import typeshift.internal.project.JsonText;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.ScriptCommand;

/** What one tool needs, as steps. The safe ones are made to the texts of the project's files. */
final class Advice {
  private final Application application;
  private final Rewrites rewrites;
  private final List<Message.Note> made = new ArrayList<>();
  private final List<Message.Note> manual = new ArrayList<>();

  Advice(Application application, Rewrites rewrites) {
    this.application = application;
    this.rewrites = rewrites;
  }

  Rewrites rewrites() {
    return rewrites;
  }

  /** Sets a value in a JSON file, which is created if it is not there. */
  void set(Path file, List<String> path, Object value) {
    if (!value.equals(rewrites.valueAt(file, path))) {
      rewrites.put(file, JsonText.with(rewrites.text(file), path, value));
      String step = "in %s, set `%s` to ".formatted(nameOf(file), String.join(".", path));
      // Only the last value is ever written.
      made.removeIf(note -> note.text().startsWith(step));
      note(step + inLine(value));
    }
  }

  /** Adds to a list in a JSON file, which starts with the defaults if it is not there. */
  void append(Path file, List<String> path, List<String> defaults, Object item) {
    Object old = rewrites.valueAt(file, path);
    List<Object> items =
        new ArrayList<>(old instanceof List<?> own ? own : old == null ? defaults : List.of(old));
    if (!items.contains(item)) {
      items.add(item);
      set(file, path, items);
    }
  }

  void script(String name, String command) {
    set(application.manifestPath(), List.of("scripts", name), command);
  }

  /** A script as the steps so far have left it. */
  String scriptNamed(String name, String otherwise) {
    Object script = rewrites.valueAt(application.manifestPath(), List.of("scripts", name));
    return script instanceof String text ? text : otherwise;
  }

  /** Lets a function change each command of each script. */
  void editCommands(BiConsumer<ScriptCommand, TextEdits> change) {
    for (String name : application.scripts().keySet()) {
      String script = scriptNamed(name, "");
      TextEdits edits = new TextEdits(script);
      ScriptCommand.split(script).forEach(command -> change.accept(command, edits));
      if (!edits.result().equals(script)) {
        script(name, edits.result());
      }
    }
  }

  void install(String name, String range) {
    if (!application.has(name)) {
      require(List.of("devDependencies", name), range);
    }
  }

  /** Asks for a package, or for a later version than the project has. */
  void raise(String name, String range) {
    boolean isForProduction =
        Json.members(application.fields().get("dependencies")).containsKey(name);
    require(List.of(isForProduction ? "dependencies" : "devDependencies", name), range);
  }

  /** Adds tsx. What a server starts through must be there without the development packages. */
  void installLoader(boolean isForProduction) {
    if (!application.has("tsx")
        && rewrites.packages().keySet().stream().noneMatch(it -> it.contains("tsx"))) {
      boolean isNeeded = isForProduction || application.mode() == RunMode.TSX;
      require(List.of(isNeeded ? "dependencies" : "devDependencies", "tsx"), "^4.20.0");
    }
  }

  /** Has npm give every package this one's version of a dependency. */
  void override(String name) {
    require(List.of("overrides", name), "$" + name);
  }

  private void require(List<String> path, String range) {
    if (rewrites.packages().put(path, range) == null) {
      Path file = application.manifestPath();
      rewrites.put(file, JsonText.withSorted(rewrites.text(file), path.get(0), path.get(1), range));
      note("in %s, set `%s` to %s".formatted(nameOf(file), String.join(".", path), inLine(range)));
    }
  }

  /** Keeps a folder at the root out of git, where the project tells git of such things. */
  void ignore(String name) {
    Path file = application.configuration("\\.gitignore");
    if (file != null
        && rewrites
            .text(file)
            .lines()
            .noneMatch(it -> it.matches("/?" + Pattern.quote(name) + "/?"))) {
      addLine(file, "/" + name + "/");
    }
  }

  @Nullable CodeText code(Path file) {
    return CodeText.of(file, rewrites.text(file));
  }

  /** Gives a file a new text, and says what the step was. */
  void put(Path file, String text, String step) {
    if (!text.equals(rewrites.text(file))) {
      rewrites.put(file, text);
      note("in " + nameOf(file) + ", " + step);
    }
  }

  /** Gives a migrated file its last text. */
  void revise(Unit unit, String text) {
    String before = application.resultOf(unit);
    if (before != null && !text.equals(before)) {
      rewrites.revised().put(unit.file().target(), text);
      Set<String> old = before.lines().collect(Collectors.toSet());
      text.lines()
          .filter(line -> !old.contains(line))
          .forEach(
              line ->
                  note("in " + nameOf(unit.file().target()) + ", write `" + line.strip() + "`"));
    }
  }

  Set<String> toolsOnOutput() {
    return rewrites.toolsOnOutput();
  }

  void settle(Path file) {
    rewrites.settled().add(file);
  }

  void leaveOutOfBuild(Path file) {
    rewrites.unbuilt().add(file);
  }

  List<String> remembered(String name, Supplier<List<String>> reader) {
    return rewrites.remembered().computeIfAbsent(name, key -> reader.get());
  }

  String nameOf(Path file) {
    return application.relative(file);
  }

  void noteChange(Path file, String old, String changed) {
    note("in %s, change `%s` to `%s`".formatted(nameOf(file), old, changed));
  }

  /** A value on one line, for a message. */
  static String inLine(Object value) {
    return JsonText.inLine(
        value, it -> it instanceof CodeText.Code code ? code.text() : Json.printCompactly(it));
  }

  /** Gives each path or glob in the file that names a renamed file its new extension. */
  void rename(Path file, Predicate<Mentions.Mention> wanted) {
    replace(file, it -> wanted.test(it) ? application.asSource(it.text(), it.file()) : it.text());
  }

  /** Puts another text in the place of each path or glob in the file that names a renamed file. */
  void replace(Path file, Function<Mentions.Mention, String> replacement) {
    String text = rewrites.text(file);
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Mentions.Mention mention : Mentions.in(application, file, text)) {
      String renamed = replacement.apply(mention);
      if (!renamed.equals(mention.text())) {
        result.append(text, done, mention.start()).append(renamed);
        done = mention.end();
        noteChange(file, mention.text(), renamed);
      }
    }
    if (done > 0) {
      rewrites.put(file, result + text.substring(done));
    }
  }

  void addLine(Path file, String line) {
    String text = rewrites.text(file);
    String ending = text.contains("\r\n") ? "\r\n" : "\n";
    rewrites.put(
        file, text + (text.isEmpty() || text.endsWith("\n") ? "" : ending) + line + ending);
    note("in " + application.relative(file) + ", add the line `" + line + "`");
  }

  void note(String text) {
    made.add(new Message.Note(text, null));
  }

  /** A step that needs a person. */
  void byHand(String text) {
    manual.add(new Message.Note("by hand: " + text, null));
  }

  /** The steps as a message; null if there are none, and the title alone says too little. */
  @Nullable Message message(String title, boolean isApplied, boolean isAlwaysSaid) {
    List<Message.Note> notes = Stream.concat(made.stream(), manual.stream()).distinct().toList();
    if (notes.isEmpty() && !isAlwaysSaid) {
      return null;
    }
    boolean installs =
        made.stream().anyMatch(note -> note.text().matches(".*`(devD|d)ependencies\\..*"));
    String help =
        made.isEmpty()
            ? null
            : !isApplied
                ? "--setup makes these changes"
                    + (manual.isEmpty() ? "" : ", but for those by hand")
                : installs ? "run `" + PackageManager.of(application.root()).install() + "`" : null;
    Place place =
        Place.of(application.hasManifest() ? application.manifestPath() : application.root());
    return new Message(
        manual.isEmpty() ? Message.Severity.INFO : Message.Severity.WARNING,
        "setup",
        place,
        title,
        notes,
        help);
  }
}
