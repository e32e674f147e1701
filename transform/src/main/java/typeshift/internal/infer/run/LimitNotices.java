package typeshift.internal.infer.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Node;

/** Tells the user where inference reached a limit: once for each file that is migrated. */
final class LimitNotices {
  private static final int LISTED = 3;

  private LimitNotices() {}

  static List<Message> of(Collection<Node> places, Program program) {
    Map<Unit, List<Node>> byFile = new LinkedHashMap<>();
    places.forEach(
        at -> byFile.computeIfAbsent(program.unitOf(at), unused -> new ArrayList<>()).add(at));
    byFile.keySet().removeIf(unit -> !unit.isMigrated());
    return byFile.values().stream().map(LimitNotices::notice).toList();
  }

  private static Message notice(List<Node> places) {
    places.sort(Comparator.comparingInt(Node::start));
    Message notice =
        Message.info(
            "inference-limit",
            Place.of(places.get(0)),
            "more values meet here than typeshift follows, so types that depend on them say less");
    for (Node other : places.subList(1, Math.min(LISTED, places.size()))) {
      notice = notice.withNote("the same here", Place.of(other));
    }
    if (places.size() > LISTED) {
      notice = notice.withNote("and at " + (places.size() - LISTED) + " more in this file", null);
    }
    return notice.withHelp("state the type in JSDoc or an annotation");
  }
}
