package typeshift.internal.rework;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.coverage.Coverage;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.verify.TrialTexts;

/**
 * Asks tsc which assertions add nothing. That the code compiles without one is no proof, since the
 * value may be {@code any}. So each is first put to a probe, and those that pass are then left out.
 */
final class NeedlessAssertions {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "rework.stg");
  private static final int ROUNDS = 6;
  private static final int UNUSED_DIRECTIVE = 2578;
  private static final Set<Integer> UNUSED_NAME = Set.of(6133, 6192, 6196);

  /** An error, by its place in the file on the disk. */
  private record Fault(Node node, int code) {}

  private final Map<Path, SourceFile> files;
  private final TrialTexts tsc;
  private @Nullable Set<Fault> known;

  /** The files are all those that tsc is to check. */
  NeedlessAssertions(Map<Path, SourceFile> files, TrialTexts tsc) {
    this.files = files;
    this.tsc = tsc;
  }

  /**
   * Those of the assertions that can go together.
   *
   * @param placed those of them that are also tried if their place may now take any value
   */
  Set<Node> among(List<Node> assertions, Set<Node> placed) {
    Map<SourceFile, Set<Integer>> silenced = new HashMap<>();
    Set<Node> standing = new LinkedHashSet<>();
    for (Node node : assertions) {
      Set<Integer> lines = silenced.computeIfAbsent(node.file(), NeedlessAssertions::silencedLines);
      if (!lines.contains(0)
          && !lines.contains(node.file().lines().line(node.start()))
          && !takesItsTypeFromCast(node)) {
        standing.add(node);
      }
    }
    Set<Node> failed = standing.isEmpty() ? null : failingProbes(standing);
    if (failed == null) {
      return Set.of();
    }
    standing.removeIf(
        it ->
            failed.contains(it)
                && !(placed.contains(it) && it.is(Kind.NON_NULL) && isHandedOver(it)));
    for (int round = 0; round < ROUNDS && !standing.isEmpty(); round++) {
      List<Fault> faults = newFaults(standing);
      if (faults == null) {
        break;
      } else if (faults.isEmpty()) {
        return standing;
      }
      giveUpNear(faults, standing, failed);
      if (round == ROUNDS / 2) {
        standing.removeAll(failed);
      }
    }
    return Set.of();
  }

  /** Where tsc would keep quiet; 0 stands for the whole file. */
  private static Set<Integer> silencedLines(SourceFile file) {
    Set<Integer> lines = new HashSet<>();
    for (Comment comment : Coverage.suppressions(file)) {
      boolean isForAll =
          file.text().substring(comment.start(), comment.end()).contains("@ts-nocheck");
      lines.add(isForAll ? 0 : file.lines().line(comment.end()) + 1);
    }
    return lines;
  }

  private static boolean takesItsTypeFromCast(Node assertion) {
    Node operand = SlotNames.bare(assertion);
    return operand.kind().isFunction()
        || operand.kind().isClass()
        || operand.is(Kind.OBJECT)
        || operand.is(Kind.ARRAY)
        || operand.is(Kind.NEW)
        || (assertion.is(Kind.AS) && UnusedTypes.saysAny(assertion.child(Role.TYPE)));
  }

  /** Whether the value goes to a place that has a type of its own. */
  private static boolean isHandedOver(Node assertion) {
    Node value = assertion.withParentheses();
    Node holder = value.parent();
    return switch (holder.kind()) {
      case CALL, NEW -> value.role() == Role.ARGUMENT;
      case ASSIGNMENT -> value.role() == Role.VALUE && holder.child(Role.TARGET).is(Kind.MEMBER);
      case DECLARATOR, ARROW -> holder.find(Role.TYPE) != null;
      case RETURN -> holder.enclosingFunction().find(Role.TYPE) != null;
      default -> false;
    };
  }

  /** Elsewhere a cast to a wider type decides the type of a variable or of a result. */
  private static boolean mayNarrow(Node cast) {
    Node holder = cast.withParentheses().parent();
    return isHandedOver(cast)
        || switch (holder.kind()) {
          case MEMBER, INDEX, CALL, ASSIGNMENT, TEMPLATE, UNARY, FOR_OF -> true;
          case BINARY -> !SyntaxQuestions.isLogical(holder);
          default -> false;
        };
  }

  private @Nullable Set<Node> failingProbes(Set<Node> assertions) {
    Map<Path, Rewritten> probed = rewritten(assertions, NeedlessAssertions::probe);
    Map<Path, String> texts = textsOf(probed);
    probed.keySet().forEach(path -> texts.merge(path, TEMPLATES.render("probes"), String::concat));
    List<TrialTexts.Objection> errors = tsc.check(texts);
    if (errors == null) {
      return null;
    }
    Set<Node> failed = new HashSet<>();
    for (TrialTexts.Objection error : errors) {
      Rewritten result = probed.get(error.path());
      if (result != null && error.offset() < result.text().length()) {
        Edit writer = result.editAt(error.offset());
        int end = result.originalOffset(Math.min(error.end(), result.text().length()));
        boolean isInProbe = end <= result.originalOffset(error.offset());
        Node at = writer != null && isInProbe ? writer.node() : nodeOf(error, probed);
        while (at.end() < end && !at.is(Kind.PROGRAM)) {
          at = at.parent();
        }
        failed.add(at.enclosing(assertions::contains));
      }
    }
    return failed;
  }

  private static List<Edit> probe(Node assertion) {
    String opening =
        assertion.is(Kind.NON_NULL)
            ? TEMPLATES.render("present")
            : TEMPLATES.render(
                mayNarrow(assertion) ? "within" : "exactly", assertion.child(Role.TYPE).source());
    return List.of(Edits.wrap(AssertionEdits.operandOf(assertion), opening, ")"));
  }

  private @Nullable List<Fault> newFaults(Set<Node> removed) {
    Set<Fault> faults = faultsWithout(removed);
    if (faults != null && !faults.isEmpty()) {
      known = known != null ? known : faultsWithout(Set.of());
      faults.removeAll(known == null ? Set.of() : known);
    }
    return faults == null ? null : List.copyOf(faults);
  }

  private @Nullable Set<Fault> faultsWithout(Set<Node> removed) {
    Map<Path, Rewritten> results = rewritten(removed, AssertionEdits::removal);
    List<TrialTexts.Objection> errors = tsc.check(textsOf(results));
    return errors == null
        ? null
        : errors.stream()
            .filter(it -> it.code() != UNUSED_DIRECTIVE && !UNUSED_NAME.contains(it.code()))
            .map(it -> new Fault(SlotNames.bare(nodeOf(it, results)).firstLeaf(), it.code()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Gives up those nearest to each error, and of them the doubtful ones if there are any. */
  private static void giveUpNear(List<Fault> faults, Set<Node> standing, Set<Node> doubtful) {
    Map<Node, List<Node>> below = new HashMap<>();
    for (Node assertion : standing) {
      for (Node at = assertion; !at.is(Kind.PROGRAM); at = at.parent()) {
        below.computeIfAbsent(at, unused -> new ArrayList<>()).add(assertion);
      }
      below.computeIfAbsent(assertion.file().root(), unused -> new ArrayList<>()).add(assertion);
    }
    for (Fault fault : faults) {
      List<Node> near = below.get(fault.node().enclosing(below::containsKey));
      List<Node> suspects = near != null ? near : List.copyOf(standing);
      List<Node> likely = suspects.stream().filter(doubtful::contains).toList();
      (likely.isEmpty() ? suspects : likely).forEach(standing::remove);
    }
  }

  private Node nodeOf(TrialTexts.Objection error, Map<Path, Rewritten> results) {
    Rewritten result = results.get(error.path());
    return Objects.requireNonNull(files.get(error.path()))
        .nodeAt(result == null ? error.offset() : result.originalOffset(error.offset()));
  }

  private static Map<Path, Rewritten> rewritten(Set<Node> nodes, Function<Node, List<Edit>> edit) {
    Map<SourceFile, List<Edit>> edits = new LinkedHashMap<>();
    nodes.forEach(
        it -> edits.computeIfAbsent(it.file(), unused -> new ArrayList<>()).addAll(edit.apply(it)));
    Map<Path, Rewritten> results = new HashMap<>();
    edits.forEach((file, own) -> results.put(file.path(), Rewriter.apply(file, own)));
    return results;
  }

  private Map<Path, String> textsOf(Map<Path, Rewritten> results) {
    Map<Path, String> texts = new LinkedHashMap<>();
    files.forEach((path, file) -> texts.put(path, file.text()));
    results.forEach((path, result) -> texts.put(path, result.text()));
    return texts;
  }
}
