package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.Merger;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Tells the parameters that a function, or anything that it calls, changes from those that stay.
 */
final class Mutations {
  private static final Pattern READING_METHODS =
      Pattern.compile(
          "at|concat|entries|every|filter|find\\w*|flat\\w*|forEach|includes|indexOf|lastIndexOf"
              + "|join|keys|map|reduce\\w*|slice|some|to[A-Z]\\w*|values|with|get|has");
  private static final Pattern CHANGING_METHODS =
      Pattern.compile(
          "push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set\\w*|add|delete|clear");

  private record Question(TrackedObject root, boolean isWhole) {}

  private final Map<Question, Boolean> answers = new HashMap<>();

  boolean isNeverChanged(TrackedObject root) {
    Set<Question> seen = new HashSet<>();
    boolean isSafe = isSafe(root, true, seen);
    if (isSafe) {
      seen.forEach(question -> answers.put(question, true));
    }
    return isSafe;
  }

  /**
   * An object that is let go of may be changed by whoever has it; one inside it need not concern
   * us.
   */
  private boolean isSafe(TrackedObject root, boolean isWhole, Set<Question> seen) {
    Question question = new Question(root, isWhole);
    if (answers.containsKey(question) || !seen.add(question)) {
      return answers.getOrDefault(question, true);
    }
    boolean isSafe =
        root.blurred.isEmpty() && root.uses.stream().allMatch(use -> isSafe(use, isWhole, seen));
    // A yes may rest on a caller that is not settled yet; a no is final.
    if (!isSafe) {
      answers.put(question, false);
    }
    return isSafe;
  }

  private boolean isSafe(ObjectUse use, boolean isWhole, Set<Question> seen) {
    boolean isItself = isWhole && use.path().isEmpty();
    String method = String.valueOf(use.op().name());
    return switch (use.form()) {
      case WRITE, DELETE, MERGE -> false;
      case PASS -> isSafe(Objects.requireNonNull(use.inner()), isItself, seen);
      case EACH -> isSafe(Objects.requireNonNull(use.inner()), false, seen);
      case RECEIVE ->
          isItself
              ? READING_METHODS.matcher(method).matches()
              : !CHANGING_METHODS.matcher(method).matches();
      case KEEP ->
          !isItself
              || use.op().is(Code.READ)
              || use.op().is(Code.ELEMENT)
              || use.op().is(Code.SPREAD);
      case RETURN -> !isItself;
      default -> true;
    };
  }

  static List<Message> findings(List<Effect> effects, List<Merger> mergers) {
    List<Message> found = new ArrayList<>();
    for (Effect effect : effects) {
      Node parameter = effect.parameter();
      boolean isCallback =
          Names.ofFunction(effect.body().node()).isEmpty() && !effect.calls().isEmpty();
      if (parameter != null && !isCallback && !effect.isCopied() && !effect.after().isEmpty()) {
        found.add(
            mutation(
                effect.body(), parameter, "it " + String.join(", ", effect.after().inWords(""))));
      }
    }
    for (Merger merger : mergers) {
      if (!merger.isFresh()) {
        Node parameter = merger.body().parameters().get(merger.target()).node();
        found.add(mutation(merger.body(), parameter, "it merges another object into it"));
      }
    }
    return found;
  }

  private static Message mutation(Body function, Node parameter, String how) {
    Node name = parameter.child(Role.TARGET);
    return Message.warning(
            "mutates-parameter",
            Place.of(name),
            Names.quoted(function.node())
                + " changes the shape of "
                + Names.code(name)
                + ": "
                + how)
        .withHelp("return a new object, and leave the argument as it is");
  }
}
