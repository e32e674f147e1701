package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a variable the members that the code asks it for, as optional ones. tsc narrows such a
 * member, so neither the test nor the use after it needs a cast.
 *
 * <pre>
 * const result = run() as Partial&lt;PromiseLike&lt;unknown&gt;&gt; | undefined;
 * if (result &amp;&amp; result.then) result.then(done);
 *
 * let info: (string | Info) &amp; Partial&lt;Info&gt;;
 * flash(info.type || "error", info.message || info);
 * </pre>
 */
record ProbedVariables(Scene scene, Claims claims) {
  List<Trial> find() {
    Map<Symbol, List<Claim>> byVariable = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Symbol variable = claims.view().facts().symbolOf(claim.node());
      if (variable != null && claim.chain().size() == 1 && claim.node().parent().is(Kind.MEMBER)) {
        byVariable.computeIfAbsent(variable, unused -> new ArrayList<>()).add(claim);
      }
    }
    List<Trial> trials = new ArrayList<>();
    byVariable.forEach(
        (variable, group) -> Optional.ofNullable(trial(variable, group)).ifPresent(trials::add));
    return trials;
  }

  private @Nullable Trial trial(Symbol variable, List<Claim> group) {
    Holder holder = Holder.ofSymbol(variable, scene);
    if (holder == null) {
      return null;
    }
    Trial trial = ofUnknown(variable, group);
    return trial != null ? trial : ofUnion(variable, holder, group);
  }

  /** The alternatives that lack the member are declared as ones that may have it. */
  private @Nullable Trial ofUnion(Symbol variable, Holder holder, List<Claim> all) {
    List<Claim> probes =
        all.stream().filter(it -> Expressions.isTested(it.node().parent())).toList();
    Type held = holder.type();

    if (probes.size() < 2
        || !Scene.isKnown(held)
        || Writable.mentionsVariable(held)
        || (variable.form() == Symbol.Form.PARAMETER && !mayChange(variable))) {
      return null;
    }
    Type having =
        scene.narrow(
            held,
            type -> probes.stream().allMatch(it -> scene.has(type, it.node().parent().text())));
    if (!(having instanceof Type.Named || having instanceof Type.Structure)
        || having.equals(scene.present(held))) {
      return null;
    }
    Type wider =
        Types.union(
            Casts.both(scene.present(held), scene.global("Partial", having)),
            Types.filter(held, Kinds::isNullish));
    return Trial.replacing(probes, holder.as(wider).repairs(), variable.references());
  }

  /** Callers read the type of an export's parameter, and a shifted one is better given a name. */
  private boolean mayChange(Symbol parameter) {
    return scene.written(Slot.value(parameter.declaration().parent())) != null
        && !claims.view().isExported(parameter.owner())
        && parameter.references().stream().noneMatch(it -> it.parent().text().equals("typeof"));
  }

  private @Nullable Trial ofUnknown(Symbol variable, List<Claim> group) {
    Node declarator = variable.declaration().parent();
    List<Node> values = CommonCauses.valuesOf(variable);
    Type used = usedAs(group);
    if (used == null
        || !declarator.is(Kind.DECLARATOR)
        || Scene.isKnown(
            Objects.requireNonNullElse(
                scene.written(Slot.value(declarator)), claims.view().variable(variable).type()))
        || values.isEmpty()
        || values.size() >= group.size()
        || !values.stream().allMatch(it -> it.is(Kind.CALL) && Edits.canCast(it))
        || !variable.references().stream().allMatch(it -> isServed(it, group))) {
      return null;
    }
    Type held = Kinds.orUndefined(scene.global("Partial", used));
    List<Choice> changes = new ArrayList<>();
    values.forEach(it -> changes.add(new Choice.Cast(it, List.of(held))));
    changes.add(new Choice.Annotate(Slot.value(declarator), variable.isReassigned() ? held : null));
    return Trial.replacing(
        group, changes, Stream.concat(variable.references().stream(), values.stream()).toList());
  }

  /** The one named type of the casts that follow a test of the same member; else null. */
  private static @Nullable Type usedAs(List<Claim> group) {
    Set<String> asked = new HashSet<>();
    Set<Type> types = new HashSet<>();
    for (Claim claim :
        group.stream().sorted(Comparator.comparingInt(it -> it.node().start())).toList()) {
      Node access = claim.node().parent();
      if (Expressions.isTested(access)) {
        asked.add(access.text());
      } else if (asked.contains(access.text())) {
        types.add(claim.type());
      } else {
        return null;
      }
    }
    return types.size() == 1 && types.iterator().next() instanceof Type.Named named ? named : null;
  }

  /** A value that goes on, or that is asked its kind, must keep the type that admits anything. */
  private static boolean isServed(Node use, List<Claim> group) {
    return Targets.isAssigned(use)
        || group.stream().anyMatch(it -> it.node().equals(use))
        || (Expressions.isTestedForPresence(use) && !Expressions.isAskedItsKind(use));
  }
}
