package typeshift.internal.verify.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planned;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Which assertions are tried under one name, and which trials an error takes back. */
class TrialsTest {
  @TempDir Path folder;
  private Planned planned;
  private Simplifications simplifications;

  /** A plan that casts the object of each {@code .trim}. */
  private Plan plan(String body) throws IOException {
    planned = Planned.of(folder, "function show(id, later) {\n" + body + "\n}\nshow(\"a\", []);");
    List<Choice> casts = new ArrayList<>();
    for (Node member : planned.nodes(Kind.MEMBER, "")) {
      if (member.text().equals("trim")) {
        casts.add(new Choice.Cast(member.child(Role.OBJECT), List.of(Type.Primitive.STRING)));
      }
    }
    Facts facts = planned.facts;
    Repairer repairer =
        new Repairer(
            facts.program(),
            facts.library(),
            facts.solution(),
            (fault, failure) -> {
              throw new AssertionError(failure);
            });
    casts.forEach(repairer.history()::apply);
    simplifications = new Simplifications(planned.planner.view(), repairer);
    return planned.planner.plan(repairer.repairs());
  }

  private String aliased(String body) throws IOException {
    Plan plan = plan(body);
    return planned.text("main.js", simplifications.withAliases(plan).choices());
  }

  @Test
  void castsAlikeShareOneName() throws IOException {
    Sandbox.assertHolds(
        aliased("id.trim();\nlater.push(() => id.trim());"),
        "const idString = id as string;\nidString.trim();\nlater.push(() => idString.trim());");
  }

  @Test
  void theNameHidesNoOther() throws IOException {
    Sandbox.assertHolds(aliased("id.trim(idString);\nid.trim();"), "const typedId = id as string;");
  }

  @Test
  void nothingIsAssertedEarlierThanTheCodeDoes() throws IOException {
    assertFalse(
        aliased("if (later.length) id.trim();\nlater.length > 1 && id.trim();").contains("const"));
  }

  @Test
  void noNameStandsForAValueThatMayHaveChanged() throws IOException {
    for (String body :
        List.of(
            "id.trim();\nid = 1;\nid.trim();",
            "id.trim();\nfor (;;) { id.trim(); id = 1; }",
            "id.trim();\nlater.push(() => id.trim());\nid = 1;",
            "later.push(() => { id = 1; });\nid.trim();\nid.trim();",
            "id.trim();\narguments[0] = 1;\nid.trim();",
            "first();\nid.trim();\nfunction first() { id.trim(); }",
            "later.push(async () => { id.trim(); await 0; id.trim(); });\nid = 1;",
            "for (var each of [id]) { each.trim(); later.push(() => each.trim()); }")) {
      Plan plan = plan(body);
      assertTrue(simplifications.withAliases(plan).isEmpty(), body);
    }
  }

  @Test
  void castsOfAMemberShareOneName() throws IOException {
    Sandbox.assertHolds(
        aliased(
            "const box = { text: id };\n"
                + "box.text.trim();\n"
                + "idle();\n"
                + "box.text.trim();\n"
                + "function idle() {}"),
        "const text = box.text as string;\ntext.trim();\nidle();\ntext.trim();");
  }

  @Test
  void noNameStandsForAMemberThatMayHaveChanged() throws IOException {
    String start =
        "let box = { text: id };\n"
            + "function reset() { box.text = id; }\n"
            + "function relay() { reset(); }\n";
    for (String body :
        List.of(
            "box.text.trim();\nbox.text = id;\nbox.text.trim();",
            "box.text.trim();\nbox[id] = id;\nbox.text.trim();",
            "box.text.trim();\nbox = { text: id };\nbox.text.trim();",
            "box.text.trim();\nrelay();\nbox.text.trim();",
            "box.text.trim();\nrelay(reset(), box.text.trim());",
            "box.text.trim();\nlater.forEach(reset);\nbox.text.trim();",
            "box.text.trim();\nObject.assign(box, later);\nbox.text.trim();",
            "box.text.trim();\nfor (;;) { box.text.trim(); reset(); }",
            "later.push(reset(), box.text.trim(), box.text.trim());",
            "later.length && box.text.trim();\nlater.length && box.text.trim();",
            "const live = { get text() { return id; } };\nlive.text.trim();\nlive.text.trim();",
            "later.push(async (own = { text: id }) => { own.text.trim(); await 0; own.text.trim();"
                + " });")) {
      Plan plan = plan(start + body);
      assertTrue(simplifications.withAliases(plan).isEmpty(), body);
    }
  }

  @Test
  void aTrialThatAnEarlierOneMayHaveCostIsDoubtful() throws IOException {
    Plan plan = plan("const text = id.trim(1);\ntext.trim(2);");
    Trials trials = simplifications.withoutAssertions(plan);
    List<Node> names = planned.nodes(Kind.NAME, "trim");
    trials.giveUpNear(
        names.stream()
            .map(it -> new Fault(2339, List.of(""), it, false, null, List.of()))
            .toList());
    assertEquals(
        List.of(List.of(names.get(1).parent().child(Role.OBJECT))),
        trials.doubtful().stream().map(Trial::places).toList());
  }

  @Test
  void anErrorTakesBackOnlyTheNearestTrial() throws IOException {
    Plan plan = plan("id.trim(1);\nid.trim(2);");
    Trials trials = simplifications.withoutAssertions(plan);
    Node marked = planned.nodes(Kind.NAME, "trim").get(1);
    trials.giveUpNear(List.of(new Fault(2339, List.of(""), marked, false, null, List.of())));
    Sandbox.assertHolds(
        planned.text("main.js", trials.choices()), "\nid.trim(1);\n(id as string).trim(2);");
  }

  @Test
  void anErrorIsFollowedBackThroughAVariable() throws IOException {
    Plan plan = plan("const text = id.trim(1);\nlater.push(id.trim(2), text.length);");
    Trials trials = simplifications.withoutAssertions(plan);
    Node marked = planned.nodes(Kind.NAME, "length").get(0);
    trials.giveUpNear(List.of(new Fault(2339, List.of(""), marked, false, null, List.of())));
    Sandbox.assertHolds(
        planned.text("main.js", trials.choices()),
        "(id as string).trim(1);\nlater.push(id.trim(2)");
  }

  @Test
  void aFunctionThatIsCalledOnlyLaterSharesTheName() throws IOException {
    Sandbox.assertHolds(
        aliased("id.trim();\nlater.push(again);\nfunction again() { id.trim(); id.trim(); }"),
        "function again() { idString.trim(); idString.trim(); }");
  }

  @Test
  void nothingIsAssertedAboveATestOfTheValue() throws IOException {
    assertFalse(
        aliased("if (id) id.trim();\nif (id === 1) id.trim();\nif (!id) id.trim();")
            .contains("const"));
  }

  /** Drops all casts in one trial, and answers an error at each of the first few with a new one. */
  private Trials traded(int errors, Function<Node, Choice> answer) throws IOException {
    Plan plan = plan("later.a.trim();\nlater.b.trim();\nlater.c.trim();");
    List<Claim> claims =
        planned.nodes(Kind.NAME, "trim").stream()
            .map(it -> Claim.at(it.parent().child(Role.OBJECT), plan.choices()))
            .toList();
    Trial trial = Trial.replacing(claims, List.of(), List.of()).trading();
    Trials trials = new Trials(plan.choices(), List.of(trial), planned.facts);
    trials.trade(
        claims.stream()
            .limit(errors)
            .map(it -> new Fault(18048, List.of(""), it.node(), false, null, List.of()))
            .toList(),
        fault -> Optional.of(answer.apply(fault.node())));
    return trials;
  }

  @Test
  void aTrialStandsWhileItSavesMoreThanItsErrorsCost() throws IOException {
    Sandbox.assertHolds(
        planned(traded(2, Choice.NonNull::new)),
        "later.a!.trim();\nlater.b!.trim();\nlater.c.trim();");
    assertTrue(traded(3, it -> new Choice.Cast(it, List.of(Type.Primitive.STRING))).isEmpty());
  }

  @Test
  void atTheSameNumberAnExclamationMarkBeatsTheCast() throws IOException {
    Sandbox.assertHolds(planned(traded(3, Choice.NonNull::new)), "later.c!.trim();");
  }

  private String planned(Trials trials) {
    return planned.text("main.js", trials.choices());
  }
}
