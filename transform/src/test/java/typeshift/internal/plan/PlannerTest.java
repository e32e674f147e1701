package typeshift.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Planning by itself: what the rules choose, and what a round writes again. */
class PlannerTest {
  /** Results, variables and narrowings that depend on each other, within and across files. */
  private static final String CIRCLES =
      """
      import { isOdd } from "./odd.js";
      export const isEven = (n) => (n === 0 ? { even: true } : isOdd(n - 1));
      function first(n) { const rest = second(n); return rest; }
      function second(n) { const inner = n > 0 ? first(n - 1) : "end"; return inner; }
      function last(list) {
        let node = list;
        while (node) { const next = node.next; if (!next) break; node = next; }
        return node;
      }
      first(3).trim();
      isEven(2);
      last({ next: { next: null } });
      last(null);
      """;

  private static final String ODD =
      """
      import { isEven } from "./main.js";
      export const isOdd = (n) => (n === 0 ? { even: false } : isEven(n - 1));
      """;

  @TempDir Path folder;

  private List<String> choices(String source) throws IOException {
    Plan plan = Planned.of(folder, source).planner.plan(Choices.NONE);
    return plan.choices().all().stream().map(Planned::describe).toList();
  }

  @Test
  void writesOnlyWhatTscCannotInfer() throws IOException {
    assertEquals(
        List.of("VALUE text: string", "VALUE names: string[]"),
        choices(
            """
            function add(text, times = 2) { names.push(text.repeat(times)); }
            const names = [];
            add("a");
            const sizes = names.map((name) => name.length);
            """));
  }

  @Test
  void marksWhatCallersLeaveOutAndTypesARecursiveResult() throws IOException {
    assertEquals(
        List.of(
            "VALUE step: number | undefined",
            "OptionalParameter step",
            "VALUE n: number",
            "RESULT down: number"),
        choices(
            "function down(n, step) { return n > 0 ? down(n - (step || 1), 2) : 0; }\ndown(3);"));
  }

  @Test
  void theFinalNamesKeepAMemberThatARepairGaveAnAlias() throws IOException {
    Planned planned =
        Planned.of(
            folder,
            """
            function run(listener) {
              const firstPosition = 1, secondPosition = 2, descriptionOfStep = "a", hasFinished = true;
              listener(firstPosition, secondPosition, descriptionOfStep, hasFinished);
            }
            export { run };
            """);
    Declaration alias =
        Objects.requireNonNull(planned.planner.plan(Choices.NONE).names().get("Listener"));
    Property label = new Property("label", Type.Primitive.STRING, true, false, false);
    Plan repaired =
        planned.planner.plan(Choices.NONE.with(List.of(new Choice.Member(alias, label, false))));
    String text =
        Planned.rewritten(planned.planner.renamed(repaired)).get(planned.unit("main.js")).text();
    assertHolds(text, "label?: string");
  }

  @Test
  void aLongTypeInARepairsCastIsSaidInTermsOfItsTwin() throws IOException {
    List<String> names =
        List.of("connectionLimit", "idleMilliseconds", "retryAttempts", "queueLength");
    Planned planned =
        Planned.of(
            folder,
            "export function open(options = {}) { return "
                + names.stream()
                    .map(it -> "(options." + it + " ?? 1)")
                    .collect(Collectors.joining(" * "))
                + "; }\nexport const copy = Object.assign({}, {});");
    Type complete =
        Types.object(names.stream().map(it -> Property.of(it, Type.Primitive.NUMBER)).toList());
    Choice cast =
        new Choice.Cast(planned.nodes(Kind.CALL, "Object.assign").get(0), List.of(complete));
    Plan repaired = planned.planner.plan(Choices.NONE.with(List.of(cast)));
    String text =
        Planned.rewritten(planned.planner.renamed(repaired)).get(planned.unit("main.js")).text();
    assertHolds(text, "= Required<OpenOptions>;");
  }

  @Test
  void assertsOnceWhereAVariableStarts() throws IOException {
    assertEquals(
        List.of("NonNull /(a)(b)/.exec(\"ab\")"),
        choices("const match = /(a)(b)/.exec(\"ab\");\nexport const both = match[1] + match[2];"));
  }

  @Test
  void thePlanDoesNotDependOnTheOrderOfQuestions() throws IOException {
    Planned planned = Planned.of(folder, CIRCLES, "odd.js", ODD);
    List<String> usual = texts(planned.planner);
    assertHolds(String.join("", usual), "function first(n: number): string");
    List<Node> nodes = new ArrayList<>();
    planned.facts.program().units().forEach(unit -> nodes.addAll(unit.syntax().nodes()));
    for (int seed = 0; seed < 40; seed++) {
      Collections.shuffle(nodes, new Random(seed));
      TscView view = new TscView(planned.facts);
      nodes.forEach(node -> ask(view, node));
      assertEquals(usual, texts(new Planner(view, false)), "seed " + seed);
    }
  }

  static void ask(TscView view, Node node) {
    Symbol symbol = view.facts().symbolOf(node);
    if (symbol != null) {
      view.variable(symbol);
    } else if (node.kind().isFunction() && node.find(Role.BODY) != null) {
      view.result(node);
    } else if (node.is(Kind.CALL) || node.is(Kind.MEMBER)) {
      view.seen(node);
    }
  }

  static List<String> texts(Planner planner) {
    return Planned.rewritten(planner.plan(Choices.NONE)).values().stream()
        .map(Rewritten::text)
        .toList();
  }

  @Test
  void aRepairWritesAgainOnlyWhatItChanges() throws IOException {
    Planned planned = Planned.of(folder, CIRCLES, "odd.js", ODD);
    Plan before = planned.planner.plan(Choices.NONE);
    Node parameter = planned.nodes(Kind.PARAMETER, "n").get(1);
    Choice repair = new Choice.Annotate(Slot.value(parameter), Type.Primitive.BIGINT);
    Plan after = planned.planner.plan(Choices.NONE.with(List.of(repair)));
    Set<Edit> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    before.edits().values().forEach(kept::addAll);
    List<Edit> written =
        after.edits().values().stream()
            .flatMap(List::stream)
            .filter(it -> !kept.contains(it))
            .toList();
    assertEquals(List.of(parameter), written.stream().map(Edit::owner).toList());
    assertHolds(written.get(0).text(), "bigint");
  }

  @Test
  void importsAndDeclarationsFollowRepairsInOtherFiles() throws IOException {
    Planned planned =
        Planned.of(
            folder,
            "import { make } from \"./job.js\";\n"
                + "function show(job) { return job.title; }\n"
                + "show(make());",
            "job.js",
            "export function make() { return { title: \"a\", size: 1, done: false }; }\n"
                + "export function run(job) { return job.size; }\nrun(make());");
    Slot slot = Slot.value(planned.nodes(Kind.PARAMETER, "job").get(0));
    Type.Named job = (Type.Named) planned.planner.plan(Choices.NONE).choices().typeOn(slot);
    String unrepaired = planned.text("job.js", Choices.NONE);

    Choice member =
        new Choice.Member(job.declaration(), Property.of("id", Type.Primitive.NUMBER), false);
    assertHolds(planned.text("job.js", Choices.NONE.with(List.of(member))), "id: number");
    assertHolds(planned.text("main.js", Choices.NONE.with(List.of(member))), "import type { Job }");

    Choices bare = Choices.NONE.with(List.of(new Choice.Annotate(slot, null)));
    assertFalse(planned.text("main.js", bare).contains("Job"));
    assertEquals(unrepaired, planned.text("job.js", Choices.NONE));
  }
}
