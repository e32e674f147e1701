package typeshift.internal.rework;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;

/**
 * The file that says which text of a project is typeshift's own.
 *
 * @param bytes as they are on the disk; null if there is no such file
 */
public record OwnRecord(Path root, Map<String, Entry> entries, byte @Nullable [] bytes) {
  public static final String NAME = "typeshift.own.json";
  private static final int VERSION = 1;

  /**
   * One file, as typeshift left it.
   *
   * @param inferred typeshift's types, by symbol
   * @param written people's types, so that a change to one is noticed
   * @param traits the ids of typeshift's other text
   * @param unclaimed the ids of the assertions that may be anyone's; null unless the file was
   *     migrated before there was a record
   */
  record Entry(
      String digest,
      Map<String, String> inferred,
      Map<String, String> written,
      List<String> traits,
      @Nullable List<String> unclaimed) {}

  /** The project's record; null, with a warning, if it is there and cannot be used. */
  static @Nullable OwnRecord read(Path root, Consumer<Message> report) {
    Path path = root.resolve(NAME);
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return new OwnRecord(root, Map.of(), null);
    }
    try {
      if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new RefusalException("own-record", path, "it is not a plain file");
      }
      Map<String, Object> json = Json.readObject(path, "own-record");
      if (!Integer.valueOf(VERSION).equals(json.get("version"))) {
        throw new RefusalException("own-record", path, "this typeshift reads version " + VERSION);
      }
      Map<String, Entry> entries = new TreeMap<>();
      Json.members(json.get("files")).forEach((name, it) -> entries.put(name, entryOf(it)));
      return new OwnRecord(root, entries, Files.readAllBytes(path));
    } catch (RefusalException e) {
      report.accept(unusable(e.reason().place(), e.reason().text()));
    } catch (IOException e) {
      report.accept(unusable(Place.of(path), "cannot read it: " + Failures.cause(e)));
    }
    return null;
  }

  private static Message unusable(Place place, String cause) {
    return Message.warning("own-record", place, cause)
        .withNote("it stays as it is, and corrections are not followed up", null)
        .withHelp("restore it, or delete it");
  }

  private static Entry entryOf(Object value) {
    Map<String, Object> json = Json.members(value);
    return new Entry(
        String.valueOf(json.get("digest")),
        texts(json.get("inferred")),
        texts(json.get("written")),
        ids(json.get("other")),
        json.containsKey("unclaimed") ? ids(json.get("unclaimed")) : null);
  }

  private static List<String> ids(@Nullable Object value) {
    return value instanceof String ids && !ids.isEmpty() ? List.of(ids.split(" ")) : List.of();
  }

  private static Map<String, String> texts(@Nullable Object value) {
    Map<String, String> texts = new LinkedHashMap<>();
    Json.members(value).forEach((symbol, text) -> texts.put(symbol, text.toString()));
    return texts;
  }

  @Nullable Entry entryFor(Path file) {
    return entries.get(FileNames.relative(root, file));
  }

  /** Whether the record began with the migration, so that a file without an entry is a person's. */
  boolean isComplete() {
    return !entries.isEmpty() && entries.values().stream().allMatch(it -> it.unclaimed() == null);
  }

  /** The entries of files that are gone, by the last part of their name if that is unique. */
  Map<String, Entry> ofMovedFiles() {
    Map<String, List<Entry>> gone = new HashMap<>();
    entries.forEach(
        (name, entry) -> {
          if (isGone(name)) {
            gone.computeIfAbsent(name.replaceFirst(".*/", ""), it -> new ArrayList<>()).add(entry);
          }
        });
    gone.values().removeIf(it -> it.size() > 1);
    return gone.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, it -> it.getValue().get(0)));
  }

  private boolean isGone(String name) {
    Path file = FileNames.resolve(root, name);
    return file == null || !Files.exists(file);
  }

  /** The change that enters these files, and drops those that are gone. */
  FileChange with(Map<Path, Entry> newer) {
    Map<String, Entry> all = new TreeMap<>(entries);
    all.keySet().removeIf(this::isGone);
    newer.forEach((file, entry) -> all.put(FileNames.relative(root, file), entry));
    Map<String, Object> files = new LinkedHashMap<>();
    all.forEach(
        (name, entry) ->
            files.put(
                name,
                Json.object(
                    "digest", entry.digest(),
                    "inferred", entry.inferred().isEmpty() ? null : entry.inferred(),
                    "written", entry.written().isEmpty() ? null : entry.written(),
                    "other", entry.traits().isEmpty() ? null : String.join(" ", entry.traits()),
                    "unclaimed",
                        entry.unclaimed() == null ? null : String.join(" ", entry.unclaimed()))));
    Path path = root.resolve(NAME);
    FileChange created =
        FileChange.creating(path, Json.print(Json.object("version", VERSION, "files", files)));
    return bytes == null ? created : new FileChange(path, path, bytes, created.after());
  }
}
