package typeshift.internal.plan.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.Place;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planned;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Sets the view's type of each name, member and call beside the one that tsc gives it in the
 * planned text. Types are compared by their alternatives' kinds, and arrays by their elements' too.
 * {@code bench/predictions} runs it on the corpus.
 */
public final class Predictions {
  /** One expression, with the kinds that each side gives it. */
  record Answer(Node node, boolean isSure, String predicted, String actual) {
    boolean agrees() {
      return predicted.equals(actual);
    }

    @Override
    public String toString() {
      Place place = Place.of(node);
      String source = node.source().replaceAll("\\s+", " ");
      return String.join(
          "\t",
          agrees() ? "agrees" : "differs",
          isSure ? "sure" : "unsure",
          predicted,
          actual,
          place.path() + ":" + place.line(),
          source.substring(0, Math.min(source.length(), 80)));
    }
  }

  private static final Set<Kind> ASKED =
      Set.of(Kind.IDENTIFIER, Kind.MEMBER, Kind.INDEX, Kind.CALL, Kind.NEW);

  private Predictions() {}

  /** Prints a line for each expression of the projects in the folders. */
  public static void main(String[] folders) throws Exception {
    for (String folder : folders) {
      of(new Planned(Path.of(folder))).forEach(System.out::println);
    }
  }

  /**
   * Writes the planned files beside the originals, where the project's tsconfig.json finds them.
   */
  static List<Answer> of(Planned planned) throws Exception {
    Plan plan = Workers.call(() -> planned.planner.plan(Choices.NONE));
    Path folder = planned.facts.program().project().root();
    for (Map.Entry<Path, String> file : plan.newFiles().entrySet()) {
      Files.createDirectories(file.getKey().getParent());
      Files.writeString(file.getKey(), file.getValue());
    }
    TscView view = new TscView(planned.facts);
    List<Node> asked = new ArrayList<>();
    List<String> questions = new ArrayList<>();
    for (Map.Entry<Unit, Rewritten> file : Planned.rewritten(plan).entrySet()) {
      Path target = Files.writeString(file.getKey().file().target(), file.getValue().text());
      for (Node node : file.getKey().syntax().nodes()) {
        // The plan gives these their types from outside, by a cast or an import.
        if (isRead(node) && view.castOf(node) == null && !planned.facts.isRequire(node)) {
          asked.add(node);
          int end = file.getValue().resultOffset(node.end() - 1) + 1;
          questions.add(target + "\t" + node.kind() + " " + end);
        }
      }
    }
    Files.write(folder.resolve("questions.txt"), questions);
    List<String> actual = askTsc(folder);
    List<Seen> seen = Workers.call(() -> asked.stream().map(view::seen).toList());
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < asked.size(); i++) {
      if (!actual.get(i).isEmpty()) {
        String predicted = kinds(seen.get(i).type(), planned.facts.algebra(), true);
        answers.add(new Answer(asked.get(i), seen.get(i).isSure(), predicted, actual.get(i)));
      }
    }
    return answers;
  }

  private static List<String> askTsc(Path folder) throws Exception {
    Path script = Path.of(Predictions.class.getResource("kinds.mjs").toURI());
    Process node =
        new ProcessBuilder("node", script.toString(), System.getProperty("typeshift.tsc"))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines = node.inputReader().lines().toList();
    if (node.waitFor() != 0) {
      throw new IllegalStateException("tsc gave no answers for " + folder);
    }
    return lines;
  }

  private static boolean isRead(Node node) {
    boolean declares =
        node.role() == Role.TARGET
            || node.role() == Role.NAME
            || node.parent().kind().name().matches("(IMPORT|EXPORT).*");
    return ASKED.contains(node.kind()) && !declares && !Targets.isAssigned(node);
  }

  /** As {@code kinds.mjs} describes a type. */
  private static String kinds(Type type, Algebra algebra, boolean withElements) {
    Set<String> kinds = new TreeSet<>();
    for (Type part : Types.alternatives(algebra.unfold(Kinds.returned(type)))) {
      List<Type> all = part instanceof Type.Intersection both ? both.members() : List.of(part);
      Type list = all.stream().filter(Type.ArrayOf.class::isInstance).findFirst().orElse(part);
      if (list instanceof Type.ArrayOf array && withElements) {
        kinds.add("(" + kinds(array.element(), algebra, false) + ")[]");
      } else {
        kinds.add(kind(Kinds.widened(part), algebra));
      }
    }
    return kinds.isEmpty() ? "never" : String.join("|", kinds);
  }

  private static String kind(Type type, Algebra algebra) {
    if (type instanceof Type.Primitive primitive) {
      return type == Type.Primitive.VOID ? "undefined" : primitive.name().toLowerCase(Locale.ROOT);
    } else if (type instanceof Type.Variable) {
      return "variable";
    } else if (type instanceof Type.ArrayOf || type instanceof Type.Tuple) {
      return "array";
    }
    return algebra.calls(type).isEmpty() && algebra.constructs(type).isEmpty()
        ? "object"
        : "function";
  }
}
