package typeshift.internal.modernise;

import java.util.Optional;
import java.util.stream.Stream;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Why a rewrite could change behaviour, and the code that shows it. */
final class Obstacle extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Node node;

  Obstacle(Node node, String reason) {
    super(reason, null, false, false);
    this.node = node;
  }

  /** Throws at the first of the usages, if there is one. */
  static void ifAny(Stream<Usage> usages, String reason) throws Obstacle {
    Optional<Usage> first = usages.findFirst();
    if (first.isPresent()) {
      throw new Obstacle(first.get().at(), reason);
    }
  }

  /** The notice for the user, which is placed at the subject and points at the cause. */
  Message explain(Node subject, String outcome) {
    boolean isElsewhere = !subject.is(Kind.PROGRAM) || !subject.file().equals(node.file());
    Place place = subject.is(Kind.PROGRAM) ? Place.of(subject.file().path()) : Place.of(subject);
    Message message =
        Message.info(
            "not-modernised", isElsewhere ? place : Place.of(node), outcome + ": " + getMessage());
    return isElsewhere && !subject.equals(node) && !node.is(Kind.PROGRAM)
        ? message.withNote("the cause is", Place.of(node))
        : message;
  }
}
