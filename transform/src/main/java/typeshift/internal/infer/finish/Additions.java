package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Augmentation;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;

/** What the program adds to the types of its libraries, and to the global object. */
record Additions(Flow flow, Function<Obj, List<Property>> propertiesOf) {
  List<Augmentation> find() {
    List<Augmentation> all = new ArrayList<>();
    flow.extras.added().forEach((target, obj) -> augment(target, obj, all));
    Obj globals = flow.modules.globalsIfAny();
    if (globals != null) {
      augment(null, globals, all);
    }
    return List.copyOf(all);
  }

  private boolean isAlwaysThere(Declaration target, PropertySlot slot) {
    return flow.extras.isAlwaysGiven(slot.owner, slot.name)
        || isUndocumented(target, slot)
        || flow.hooks.guarantees.stream().anyMatch(it -> it.test(target, slot));
  }

  private static boolean isOfNode(@Nullable Declaration target) {
    return target != null
        && target.home() instanceof Declaration.Home.Global global
        && global.qualifiedName().startsWith("NodeJS.");
  }

  /**
   * The library has it though its types do not say so: the code never sets it, and counts on it.
   */
  private static boolean isUndocumented(Declaration target, PropertySlot slot) {
    // What the DOM's types lack is on some elements or in some browsers only.
    boolean isOfDom =
        target.home() instanceof Declaration.Home.Global global
            && !global.qualifiedName().contains(".");
    return !isOfDom
        && slot.writes.isEmpty()
        && !slot.reads.isEmpty()
        && slot.reads.stream()
            .map(Op::node)
            .allMatch(
                it ->
                    (it.role() == Role.OBJECT || it.role() == Role.CALLEE)
                        && !it.parent().has(Flag.OPTIONAL));
  }

  private void augment(@Nullable Declaration target, Obj obj, List<Augmentation> all) {
    List<Property> properties = new ArrayList<>();
    for (Property it : propertiesOf.apply(obj)) {
      PropertySlot slot = Objects.requireNonNull(obj.slots.get(it.name()));
      if (slot.writes.isEmpty() && slot.reads.stream().anyMatch(read -> read.is(Code.GLOBAL))) {
        // Somebody else's global, which gets a stub until its own types are installed.
        continue;
      }
      if (slot.writes.isEmpty() && isOfNode(target)) {
        // As `process.browser`: who only asks for it should not declare it for every program.
        continue;
      }
      properties.add(
          new Property(
              it.name(),
              it.type(),
              target != null ? !isAlwaysThere(target, slot) : it.optional(),
              false,
              false));
    }
    if (!properties.isEmpty()) {
      PropertySlot first = Objects.requireNonNull(obj.slots.get(properties.get(0).name()));
      all.add(
          new Augmentation(
              target,
              properties,
              first.writes.isEmpty() ? first.seen.at : first.writes.get(0).node()));
    }
  }
}
