package typeshift.internal.observed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.SyntaxException;

/** Reads a recording line by line. Lines about the same probe add up. */
public final class RecordingReader {
  private static final Map<String, SeenKind> KINDS =
      Stream.of(SeenKind.values()).collect(Collectors.toMap(SeenKind::word, kind -> kind));
  private static final String AGAIN = "make it again with `typeshift record`";

  private final Path path;
  private final boolean passesOverDamage;
  private final Recording recording = Recording.growing();

  private RecordingReader(Path path, boolean passesOverDamage) {
    this.path = path;
    this.passesOverDamage = passesOverDamage;
  }

  /** Refuses a damaged file. Of one that is cut off, it gives what is whole, with a warning. */
  public static Recording read(Path path, Consumer<Message> report) throws RefusalException {
    if (!Files.exists(path)) {
      throw new RefusalException(
          Message.error("missing-path", Place.of(path), "there is no such recording")
              .withHelp("make one with `typeshift record`"));
    }
    try (BufferedReader lines = open(path)) {
      return new RecordingReader(path, false).read(lines, report);
    } catch (IOException e) {
      throw new RefusalException("unreadable", path, "cannot read it: " + Failures.cause(e));
    }
  }

  /** What the processes of a run have written. One that was killed may have left half a line. */
  public static Recording ofRun(Path path) throws IOException, RefusalException {
    try (BufferedReader lines = open(path)) {
      return new RecordingReader(path, true).read(lines, unused -> {});
    }
  }

  /** Whether the file starts as a recording does. */
  public static boolean isRecording(Path path) throws IOException {
    try (BufferedReader lines = open(path)) {
      return versionIn(lines.readLine()) != null;
    }
  }

  private static BufferedReader open(Path path) throws IOException {
    return new BufferedReader(
        new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8));
  }

  private static @Nullable Object versionIn(@Nullable String line) {
    try {
      Map<String, Object> header =
          Json.members(line == null ? null : Json.parse(line.replaceFirst("^\uFEFF", "")));
      return "recording".equals(header.get("typeshift")) ? header.get("version") : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  private Recording read(BufferedReader lines, Consumer<Message> report)
      throws IOException, RefusalException {
    Object version = versionIn(lines.readLine());
    if (version == null) {
      throw refusal(0, "it does not start as a recording does", AGAIN);
    }
    if (!version.equals(RecordingWriter.VERSION)) {
      throw refusal(
          0,
          "it has version " + version + ", and this typeshift reads " + RecordingWriter.VERSION,
          "upgrade typeshift, or " + AGAIN);
    }
    boolean isWhole = false;
    String line = lines.readLine();
    for (int number = 2; line != null; number++) {
      String next = lines.readLine();
      try {
        isWhole = line.isBlank() ? isWhole : take(Json.members(Json.parse(line)));
      } catch (SyntaxException e) {
        if ((next != null || isWhole) && !passesOverDamage) {
          throw refusal(number, "the recording is damaged: " + e.getMessage(), AGAIN);
        }
      }
      line = next;
    }
    if (!isWhole) {
      report.accept(
          Message.warning(
                  "recording-cut-off",
                  Place.of(path),
                  "the recording has no end, as when its run is killed; what it holds is used")
              .withHelp(AGAIN));
    }
    return recording;
  }

  private RefusalException refusal(int line, String cause, String help) {
    Place place = line == 0 ? Place.of(path) : new Place(path, line, 1, 1, "");
    return new RefusalException(Message.error("bad-recording", place, cause).withHelp(help));
  }

  /** Takes in one line, and tells whether it is the one that ends a recording. */
  private boolean take(Map<String, Object> entry) throws SyntaxException {
    if (entry.containsKey("end")) {
      return true;
    }
    // Recordings that were joined into one file keep their first lines.
    if (Objects.equals(entry.get("version"), RecordingWriter.VERSION)) {
      return false;
    }
    Sighting seen = new Sighting();
    seen.calls = count(entry, "calls");
    seen.threw = count(entry, "threw");
    positions(entry.get("arguments"), seen.arguments);
    positions(entry.get("after"), seen.after);
    positions(entry.get("rejected"), seen.rejected);
    seen.self.add(values(entry.get("this")));
    seen.result.add(values(entry.get("result")));
    recording.add(
        new Recording.Origin(text(entry, "package"), text(entry, "file")), text(entry, "at"), seen);
    return false;
  }

  private static void positions(@Nullable Object lists, List<SeenValues> into)
      throws SyntaxException {
    for (Object list : items(lists)) {
      into.add(values(list));
    }
  }

  private static SeenValues values(@Nullable Object alternatives) throws SyntaxException {
    SeenValues values = new SeenValues();
    for (Object alternative : items(alternatives)) {
      Map<String, Object> members = Json.members(alternative);
      if (alternative instanceof String word && KINDS.containsKey(word)) {
        values.kinds.add(KINDS.get(word));
      } else if (members.containsKey("elements")) {
        values.addArray(values(members.get("elements")));
      } else if (members.containsKey("class")) {
        values.add(object(members));
      } else {
        throw expected("a kind of value, an array or an object");
      }
    }
    return values;
  }

  private static SeenObject object(Map<String, Object> members) throws SyntaxException {
    SeenObject object = new SeenObject(text(members, "class"), members.containsKey("properties"));
    for (Map.Entry<String, Object> property : Json.members(members.get("properties")).entrySet()) {
      if (property.getKey().isEmpty()) {
        throw expected("a property's name");
      }
      object.properties().put(property.getKey(), values(property.getValue()));
    }
    object.others().add(values(members.get("others")));
    return object;
  }

  private static List<?> items(@Nullable Object value) throws SyntaxException {
    if (value == null || value instanceof List<?>) {
      return value == null ? List.of() : (List<?>) value;
    }
    throw expected("a list");
  }

  private static String text(Map<String, Object> members, String name) throws SyntaxException {
    if (members.get(name) instanceof String text) {
      return text;
    }
    throw expected("a string as `" + name + "`");
  }

  private static long count(Map<String, Object> members, String name) throws SyntaxException {
    if (members.getOrDefault(name, 0) instanceof Number number && number.longValue() >= 0) {
      return number.longValue();
    }
    throw expected("a count as `" + name + "`");
  }

  private static SyntaxException expected(String what) {
    return new SyntaxException("expected " + what, 0, 0);
  }
}
