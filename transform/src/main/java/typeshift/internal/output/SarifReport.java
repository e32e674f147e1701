package typeshift.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Json;

/** Messages as a SARIF 2.1.0 log, for code scanning and editors. */
public record SarifReport(Path workingFolder, String toolVersion) {
  private static final String SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
  private static final String BASE = "SRCROOT";

  /** The log of one run, which is not successful if it was refused as a whole. */
  public String print(List<Message> messages, boolean isSuccessful) {
    List<String> codes = messages.stream().map(Message::code).distinct().sorted().toList();
    Object driver =
        Json.object(
            "name",
            "typeshift",
            "version",
            toolVersion,
            "rules",
            codes.stream().map(code -> rule(code, messages)).toList());
    StableIds ids = new StableIds();
    Object run =
        Json.object(
            "tool", Json.object("driver", driver),
            "invocations", List.of(Json.object("executionSuccessful", isSuccessful)),
            "originalUriBaseIds", Json.object(BASE, Json.object("uri", uri(workingFolder))),
            "columnKind", "utf16CodeUnits",
            "results",
                messages.stream().map(message -> result(message, ids.of(message), codes)).toList());
    return Json.print(Json.object("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run)));
  }

  /** GitHub's code scanning requires all three texts. */
  private static Object rule(String code, List<Message> messages) {
    String manual = "docs/messages.md of typeshift explains `" + code + "`";
    Message first =
        messages.stream().filter(it -> it.code().equals(code)).findFirst().orElseThrow();
    return Json.object(
        "id", code,
        "shortDescription", Json.object("text", "typeshift: " + code.replace('-', ' ')),
        "fullDescription", Json.object("text", "For example: " + first.text()),
        "help", Json.object("text", manual));
  }

  private Object result(Message message, String id, List<String> codes) {
    StringBuilder text = new StringBuilder(message.text());
    List<Object> related = new ArrayList<>();
    for (Message.Note note : message.notes()) {
      text.append("\nnote: ").append(note.text());
      if (note.place() != null) {
        related.add(
            Json.object(
                "id", related.size(),
                "physicalLocation", location(note.place()),
                "message", text(note.text())));
      }
    }
    text.append(message.help() == null ? "" : "\nhelp: " + message.help());
    String level =
        switch (message.severity()) {
          case ERROR -> "error";
          case WARNING -> "warning";
          case INFO -> "note";
        };
    return Json.object(
        "ruleId", message.code(),
        "ruleIndex", codes.indexOf(message.code()),
        "level", level,
        "message", text(text.toString()),
        "locations", List.of(Json.object("physicalLocation", location(message.place()))),
        "partialFingerprints", Json.object("typeshift/v1", id),
        "relatedLocations", related.isEmpty() ? null : related);
  }

  /** In SARIF, {@code [text](target)} is a link and <code>{0}</code> a placeholder. */
  private static Object text(String text) {
    String plain = text.replace("{", "{{").replace("}", "}}");
    return Json.object("text", plain.replaceAll("\\[([^\\[\\]]*)]\\(", "\\\\[$1\\\\]("));
  }

  private Object location(Place place) {
    String uri = uri(place.path());
    String base = uri(workingFolder);
    Object artifact =
        uri.startsWith(base) && !uri.equals(base)
            ? Json.object(
                "uri", uri.substring(base.length()).replace(":", "%3A"), "uriBaseId", BASE)
            : Json.object("uri", uri);
    Object region =
        Json.object(
            "startLine", place.line(),
            "startColumn", place.column(),
            "endColumn", place.column() + place.length());
    return Json.object(
        "artifactLocation",
        artifact,
        "region",
        place.line() > 0 ? region : Json.object("startLine", 1));
  }

  private static String uri(Path path) {
    return path.toUri().toASCIIString();
  }
}
