package typeshift.internal.observed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.project.Json;

/** Prints a recording, in the format that docs/formats.md describes. */
public final class RecordingWriter {
  static final int VERSION = 1;

  /** The first line. The recorded processes add theirs below it. */
  public static final String HEADER =
      line(Json.object("typeshift", "recording", "version", VERSION));

  private RecordingWriter() {}

  /** One line for each probe, in a fixed order. */
  public static String print(Recording recording) {
    StringBuilder text = new StringBuilder(HEADER);
    recording
        .files()
        .forEach(
            (origin, sightings) ->
                sightings.forEach((id, seen) -> text.append(line(entry(origin, id, seen)))));
    return text.append(line(Json.object("end", true))).toString();
  }

  /** The members that say which probe a line is about. */
  public static Map<String, Object> address(Recording.Origin origin, String id) {
    return Json.object("package", origin.owner(), "file", origin.file(), "at", id);
  }

  private static String line(Map<String, Object> members) {
    return Json.printCompactly(members) + "\n";
  }

  private static Map<String, Object> entry(Recording.Origin origin, String id, Sighting seen) {
    Map<String, Object> entry = address(origin, id);
    entry.put("calls", seen.calls);
    if (seen.threw > 0) {
      entry.put("threw", seen.threw);
    }
    put(entry, "arguments", seen.arguments);
    put(entry, "after", seen.after);
    put(entry, "rejected", seen.rejected);
    put(entry, "this", seen.self);
    put(entry, "result", seen.result);
    return entry;
  }

  private static void put(Map<String, Object> members, String name, List<SeenValues> positions) {
    if (!positions.stream().allMatch(SeenValues::isEmpty)) {
      members.put(name, positions.stream().map(RecordingWriter::alternatives).toList());
    }
  }

  private static void put(Map<String, Object> members, String name, SeenValues values) {
    if (!values.isEmpty()) {
      members.put(name, alternatives(values));
    }
  }

  private static List<Object> alternatives(SeenValues values) {
    List<Object> all = new ArrayList<>();
    values.kinds().forEach(kind -> all.add(kind.word()));
    SeenValues elements = values.elements();
    if (elements != null) {
      all.add(Json.object("elements", alternatives(elements)));
    }
    for (SeenObject object : values.objects()) {
      Map<String, Object> members = Json.object("class", object.className());
      if (object.isListed()) {
        Map<String, Object> properties = new LinkedHashMap<>();
        object.properties().forEach((name, held) -> properties.put(name, alternatives(held)));
        members.put("properties", properties);
      }
      put(members, "others", object.others());
      all.add(members);
    }
    return all;
  }
}
