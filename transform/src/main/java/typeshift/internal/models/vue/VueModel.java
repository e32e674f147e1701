package typeshift.internal.models.vue;

import java.util.List;
import java.util.function.Predicate;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Library;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;

/** What Vue and its stores do, which their declarations state in types too involved to follow. */
public final class VueModel implements LibraryModel {
  private final VueRequirements requirements = new VueRequirements();

  @Override
  public void attach(Flow flow, Hooks hooks) {
    boolean isUsed =
        flow.program.units().stream()
            .anyMatch(
                unit ->
                    FileNames.isVue(unit.path())
                        || unit.syntax().nodes(Kind.IMPORT).stream().anyMatch(VueCall::isOfVue));
    if (!isUsed) {
      return;
    }
    VueValues values = new VueValues(flow);
    PluginMembers plugins = new PluginMembers(flow, requirements);
    hooks.unwritten.add(plugins::noteUnwritten);
    VueInstances instances = new VueInstances(flow, values, plugins);
    Injections injections = new Injections(flow);
    List<Predicate<VueCall>> rules =
        List.of(
            new ComponentOptions(flow, values, instances, injections, requirements)::apply,
            new TestMounts(flow, values, instances, requirements)::apply,
            new RouteLists(flow, requirements)::apply,
            new VuexStores(flow, values, requirements)::apply,
            new TemplateCalls(flow, values, instances, requirements)::apply,
            new ComponentCalls(flow, values, instances, requirements)::apply,
            new ReactiveCalls(flow, values, injections, requirements)::apply,
            new PiniaStores(flow, values, instances, plugins, requirements)::apply);
    hooks.calls.add(
        (op, frame, result) -> {
          VueCall call = VueCall.of(flow, op, frame, result);
          return call != null && rules.stream().anyMatch(rule -> rule.test(call));
        });
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    return requirements.of(solution);
  }
}
