package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Json;
import typeshift.internal.project.JsonText;
import typeshift.internal.project.PackageManager;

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
      String json = Json.print(value).strip().replaceAll("\\n\\s*", " ");
      note(
          "in " + application.relative(file) + ", set `" + String.join(".", path) + "` to " + json);
    }
  }

  /** Adds to a list in a JSON file, which starts with the defaults if it is not there. */
  void append(Path file, List<String> path, List<String> defaults, Object item) {
    List<Object> items =
        new ArrayList<>(rewrites.valueAt(file, path) instanceof List<?> own ? own : defaults);
    if (!items.contains(item)) {
      items.add(item);
      set(file, path, items);
    }
  }

  void script(String name, String command) {
    set(application.manifestPath(), List.of("scripts", name), command);
  }

  void install(String name, String range) {
    if (!application.dependsOn(name)) {
      set(application.manifestPath(), List.of("devDependencies", name), range);
    }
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
        note(
            "in %s, change `%s` to `%s`"
                .formatted(application.relative(file), mention.text(), renamed));
      }
    }
    if (done > 0) {
      rewrites.put(file, result + text.substring(done));
    }
  }

  /** Inserts a line of code at an offset, and then what sets it off from the next. */
  void insert(Path file, int offset, String line, String gap) {
    String text = rewrites.text(file);
    rewrites.put(file, text.substring(0, offset) + line + gap + text.substring(offset));
    note("in " + application.relative(file) + ", add `" + line + "`");
  }

  void addLine(Path file, String line) {
    String text = rewrites.text(file);
    String ending = text.contains("\r\n") ? "\r\n" : "\n";
    rewrites.put(
        file, text + (text.isEmpty() || text.endsWith("\n") ? "" : ending) + line + ending);
    note("in " + application.relative(file) + ", add the line `" + line + "`");
  }

  private void note(String text) {
    made.add(new Message.Note(text, null));
  }

  /** A step that needs a person, such as a change to a configuration that is code. */
  void byHand(String text) {
    manual.add(new Message.Note("by hand: " + text, null));
  }

  /** The steps as a message; null if there are none. */
  @Nullable Message message(String title, boolean isApplied) {
    List<Message.Note> notes = Stream.concat(made.stream(), manual.stream()).distinct().toList();
    if (notes.isEmpty()) {
      return null;
    }
    boolean installs = made.stream().anyMatch(note -> note.text().contains("`devDependencies."));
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
