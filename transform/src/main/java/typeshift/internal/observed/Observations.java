package typeshift.internal.observed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/**
 * A recording as it applies to the code of today.
 *
 * @param sightings by function or expression, in the order of the program
 * @param keys the names of properties that the code had at the time of the run, as far as is known
 * @param notices for each file that has changed since
 */
public record Observations(Map<Node, Sighting> sightings, Set<String> keys, List<Message> notices) {
  public static final String STALE = "recording-stale";
  private static final int NAMES_IN_NOTICE = 5;

  public static Observations of(Recording recording, Program program) {
    Observations all = new Observations(new LinkedHashMap<>(), new HashSet<>(), new ArrayList<>());
    if (recording.files().isEmpty()) {
      return all;
    }
    Map<Recording.Origin, List<Unit>> namesakes = new LinkedHashMap<>();
    Function<Path, Recording.Origin> origins = Recording.Origin.in(program.project());
    for (Unit unit : program.units()) {
      namesakes.computeIfAbsent(origins.apply(unit.path()), unused -> new ArrayList<>()).add(unit);
    }
    namesakes.forEach(
        (origin, units) -> {
          Map<String, Sighting> recorded = recording.files().get(origin);
          if (recorded != null) {
            all.place(recorded, units);
          }
        });
    return all;
  }

  /** Whether some of the objects surely lacked the property. An instance may inherit it. */
  public boolean lacks(SeenObject object, String name) {
    return object.isPlain() && lacksOwn(object, name);
  }

  /** A name that is new in the code may have been among the keys that were not recorded. */
  public boolean lacksOwn(SeenObject object, String name) {
    SeenValues values = object.properties().get(name);
    boolean isMissing =
        values == null
            ? KeyWords.isName(name) && (object.others().isEmpty() || keys.contains(name))
            : values.kinds().contains(SeenKind.ABSENT);
    return isMissing && object.isListed();
  }

  /** The units differ only in their extensions. */
  private void place(Map<String, Sighting> recorded, List<Unit> units) {
    Set<String> lost = new TreeSet<>(recorded.keySet());
    for (Unit unit : units) {
      for (Probe probe : Probes.in(unit)) {
        Sighting seen = recorded.get(probe.id());
        if (seen != null && seen.calls > 0) {
          sightings.put(probe.node(), seen);
        }
        lost.remove(probe.id());
      }
      unit.syntax().nodes(Kind.NAME).stream()
          .filter(name -> sightings.containsKey(name.enclosingFunction()))
          .forEach(name -> keys.add(name.text()));
    }
    lost.removeIf(id -> !Probe.namesFunction(id));
    if (!lost.isEmpty() && units.get(0).isMigrated()) {
      notices.add(staleNotice(units.get(0), lost));
    }
  }

  private static Message staleNotice(Unit unit, Set<String> lost) {
    String names =
        lost.stream()
            .map(id -> id.substring(0, id.indexOf("() ")))
            .filter(name -> !name.isEmpty())
            .distinct()
            .limit(NAMES_IN_NOTICE)
            .map(name -> "`" + name + "`")
            .collect(Collectors.joining(", "));
    String text =
        (lost.size() == 1 ? "1 function has" : lost.size() + " functions have")
            + " changed since the recording, so what was seen there is not used";
    return Message.info(STALE, Place.of(unit.path()), names.isEmpty() ? text : text + ": " + names)
        .withHelp("run `typeshift record` again");
  }
}
