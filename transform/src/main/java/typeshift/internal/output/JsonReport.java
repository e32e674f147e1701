package typeshift.internal.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.Json;
import typeshift.internal.project.ProjectFile;

/** The parts of {@code --format json}. Members may be added; none changes within a version. */
public record JsonReport(Path workingFolder) {
  private static final int VERSION = 1;

  /** The whole document: its version, the messages, and what else the command has to tell. */
  public String print(String command, List<Message> messages, Map<String, Object> results) {
    Map<String, Object> document = Json.object("version", VERSION, "command", command);
    StableIds ids = new StableIds();
    document.put("messages", messages.stream().map(it -> message(it, ids.of(it))).toList());
    document.putAll(results);
    return Json.print(document);
  }

  public Object change(FileChange change) {
    Path source = change.source();
    return Json.object(
        "action", change.action(),
        "from", source != null && change.isRename() ? path(source) : null,
        "path", path(change.target()),
        "text", Encoding.textOf(change.after()));
  }

  public Object untouched(ProjectFile file) {
    return file(file.path(), Map.of("reason", file.reason()));
  }

  /** An object with a file's path, and then the members. */
  public Object file(Path path, Map<String, Object> members) {
    Map<String, Object> file = Json.object("path", path(path));
    file.putAll(members);
    return file;
  }

  private Object message(Message message, String id) {
    return Json.object(
        "id",
        id,
        "severity",
        message.severity().name().toLowerCase(Locale.ROOT),
        "code",
        message.code(),
        "text",
        message.text(),
        "place",
        place(message.place()),
        "notes",
        message.notes().stream().map(this::note).toList(),
        "help",
        message.help());
  }

  private Object note(Message.Note note) {
    return Json.object(
        "text", note.text(), "place", note.place() == null ? null : place(note.place()));
  }

  public Object place(Place place) {
    Map<String, Object> members = Json.object("path", path(place.path()));
    if (place.line() > 0) {
      members.putAll(
          Json.object("line", place.line(), "column", place.column(), "length", place.length()));
    }
    return members;
  }

  private String path(Path path) {
    return MessageText.shortPath(workingFolder, path);
  }
}
