package typeshift.internal.review;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Project;
import typeshift.internal.syntax.Lines;

/** Leads from places in files that were analysed without some of their text back to the disk. */
public final class PlacesOnDisk {
  private final Map<Path, String> onDisk = new HashMap<>();
  private final Map<Path, String> analysed = new HashMap<>();
  private final Map<Path, UnaryOperator<Place>> ways = new HashMap<>();

  public PlacesOnDisk(Project loaded, Project opened) {
    loaded.files().forEach(it -> onDisk.put(it.path(), it.text()));
    opened.files().forEach(it -> analysed.put(it.path(), it.text()));
  }

  public Message of(Message message) {
    List<Message.Note> notes =
        message.notes().stream()
            .map(it -> it.place() == null ? it : new Message.Note(it.text(), of(it.place())))
            .toList();
    return new Message(
        message.severity(),
        message.code(),
        of(message.place()),
        message.text(),
        notes,
        message.help());
  }

  private Place of(Place place) {
    return place.line() == 0
        ? place
        : ways.computeIfAbsent(place.path(), this::wayBack).apply(place);
  }

  private UnaryOperator<Place> wayBack(Path path) {
    String before = onDisk.getOrDefault(path, "");
    String after = analysed.getOrDefault(path, "");
    if (before.equals(after)) {
      return UnaryOperator.identity();
    }
    Alignment alignment = Alignment.between(before, after);
    Lines from = new Lines(after);
    Lines to = new Lines(before);
    return place -> {
      if (place.line() > from.count() || !from.text(place.line()).equals(place.lineText())) {
        // It is a place in the result.
        return place;
      }
      int start = from.start(place.line()) + place.column() - 1;
      return Place.of(path, to, alignment.back(start), alignment.back(start + place.length()));
    };
  }
}
