package typeshift.internal.verify.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planned;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Repair by itself: one of tsc's errors goes in as data, and a change of choices comes out. */
class RepairerTest {
  @TempDir Path folder;
  private Planned planned;
  private Repairer repairer;

  private void plan(String source) throws IOException {
    planned = Planned.of(folder, source);
    Facts facts = planned.facts;
    repairer =
        new Repairer(
            facts.program(),
            facts.library(),
            facts.solution(),
            (fault, failure) -> {
              throw new AssertionError(failure);
            });
  }

  /** An error at the last node that has the kind and starts with the text. */
  private Fault fault(Kind kind, String start, int code, String... lines) {
    List<Node> nodes = planned.nodes(kind, start);
    return new Fault(code, List.of(lines), nodes.get(nodes.size() - 1), false, null, List.of());
  }

  private List<String> repair(Fault... faults) {
    // The plan would foresee most of these errors.
    Choices chosen = planned.planner.plan(repairer.repairs()).choices();
    Plan plan =
        planned.planner.plan(
            chosen.with(
                chosen.all().stream().filter(History::isAssertion).map(Trial::without).toList()));
    return repairer.repair(List.of(faults), plan, true).stream().map(Planned::describe).toList();
  }

  @Test
  void anAbsentValueIsAsserted() throws IOException {
    plan("const list = [\"a\"];\nlist.pop().trim();");
    assertEquals(
        List.of("NonNull list.pop()"),
        repair(fault(Kind.CALL, "list.pop()", 2532, "Object is possibly 'undefined'.")));
  }

  @Test
  void aMissingArgumentMakesItsParameterOptional() throws IOException {
    plan("function pad(text, width) { return text.padEnd(width); }\npad(\"a\", 1);");
    Node call = planned.nodes(Kind.CALL, "pad(").get(0);
    List<String> text = List.of("Expected 2 arguments, but got 1.");
    Fault fault = new Fault(2554, text, call, false, null, planned.nodes(Kind.PARAMETER, "width"));
    assertEquals(List.of("OptionalParameter width"), repair(fault));
  }

  @Test
  void aMissingMemberCastsToTheAlternativeThatHasIt() throws IOException {
    plan("function show(id) { return id.trim(); }\nshow(\"a\");");
    String text = "Property 'trim' does not exist on type 'string | number'.";
    assertEquals(List.of("id as string"), repair(fault(Kind.NAME, "trim", 2339, text)));
  }

  @Test
  void aShapeOfOursGainsAMissingMember() throws IOException {
    plan("function open(options) { return options.port; }\nopen({ port: 1 });\nconsole.host;");
    String text = "Property 'host' does not exist on type 'OpenOptions'.";
    assertEquals(List.of("Member host?: unknown"), repair(fault(Kind.NAME, "host", 2339, text)));
  }

  @Test
  void aValueOfAnotherKindWidensItsVariable() throws IOException {
    plan("let size = 1;\nsize = String(size);");
    String text = "Type 'boolean' is not assignable to type 'string | number'.";
    Node target = planned.nodes(Kind.ASSIGNMENT, "size").get(0).child(Role.TARGET);
    assertEquals(
        List.of("VALUE size: number | string | boolean"),
        repair(new Fault(2322, List.of(text), target, false, null, List.of())));
  }

  @Test
  void anUndeclaredGlobalIsDeclaredOnce() throws IOException {
    plan("tracker.start();");
    assertEquals(
        List.of("Augment tracker"),
        repair(fault(Kind.IDENTIFIER, "tracker", 2304, "Cannot find name 'tracker'.")));
  }

  @Test
  void aFixIsNotTriedTwice() throws IOException {
    plan("function show(id) { return id; }\nshow(1);");
    Node parameter = planned.nodes(Kind.PARAMETER, "id").get(0);
    Fault inType =
        new Fault(
            2304,
            List.of("Cannot find name 'Id'."),
            parameter,
            true,
            Slot.value(parameter),
            List.of());
    assertEquals(List.of("VALUE id: nothing"), repair(inType));
    assertEquals(List.of("VALUE id: any"), repair(inType));
    assertEquals(List.of(), repair(inType));
  }

  @Test
  void anErrorThatNoRuleKnowsChangesNothing() throws IOException {
    plan("const size = 1;");
    assertEquals(List.of(), repair(fault(Kind.NUMBER, "1", 9999, "Something new.")));
  }

  @Test
  void anElementOfAnotherKindWidensItsList() throws IOException {
    plan("const sizes = [1];\nsizes.push(Date.now());");
    String text = "Argument of type 'string' is not assignable to parameter of type 'number'.";
    assertEquals(
        List.of("VALUE sizes: (number | string)[]"),
        repair(fault(Kind.CALL, "Date.now()", 2345, text)));
  }

  @Test
  void aVariableThatIsNeverTestedIsAssertedWhereItStarts() throws IOException {
    assertEquals(List.of("NonNull list.pop()"), repairBothUses(""));
  }

  @Test
  void aVariableThatIsTestedKeepsItsAbsence() throws IOException {
    assertEquals(List.of("NonNull last", "NonNull last"), repairBothUses("console.log(!last);"));
  }

  private List<String> repairBothUses(String more) throws IOException {
    plan("const list = [() => 1];\nconst last = list.pop();\nlast();\nlast();\n" + more);
    List<String> text = List.of("Cannot invoke an object which is possibly 'undefined'.");
    return repair(
        planned.nodes(Kind.CALL, "last").stream()
            .map(call -> new Fault(2722, text, call.child(Role.CALLEE), false, null, List.of()))
            .toArray(Fault[]::new));
  }
}
