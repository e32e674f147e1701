package typeshift.internal.models.sequelize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Moves Sequelize's models to where the code uses them, and their rows out of its finders. */
final class ModelFlow {
  private final Flow flow;
  private final ProjectNames.Dependency sequelize;
  private final List<Requirement> requirements;
  private final Map<Node, Definition> byClass = new HashMap<>();
  private final Map<Path, List<Definition>> byFolder = new HashMap<>();

  ModelFlow(
      Flow flow,
      ProjectNames.Dependency sequelize,
      List<Definition> models,
      List<Requirement> requirements) {
    this.flow = flow;
    this.sequelize = sequelize;
    this.requirements = requirements;
    for (Definition model : models) {
      Node declared = model.declared();
      if (declared != null) {
        byClass.put(declared, model);
      }
      if (model.factory() != null) {
        byFolder
            .computeIfAbsent(
                FileNames.folder(model.call().file().path()), unused -> new ArrayList<>())
            .add(model);
      }
    }
  }

  void enter(Frame frame) {
    Node node = frame.body.node();
    Definition model = byClass.get(node);
    if (model != null && !frame.body.ops().isEmpty()) {
      declareColumns(model, flow.instances.of(frame.function), frame.body.ops().get(0));
    }
    findRegistry(frame.body);
  }

  /** A class that others see only as a row declares just the columns that it reads itself. */
  private void declareColumns(Definition model, Obj instance, Op op) {
    Set<String> used = new HashSet<>();
    op.body()
        .node()
        .forEach(
            it ->
                used.add(
                    it.is(Kind.MEMBER) && it.child(Role.OBJECT).is(Kind.THIS) ? it.text() : ""));
    for (Property member : model.members()) {
      if (!member.method() && (model.isOwnType() || used.contains(member.name()))) {
        put(instance, member, op);
      }
    }
  }

  private void put(Obj owner, Property member, Op op) {
    PropertySlot slot = flow.heap.slot(owner, member.name(), op.node());
    slot.optional = member.optional();
    // Sequelize puts it there before any code can look.
    slot.isShared = !member.optional();
    flow.heap.noteWrite(slot, op);
    flow.emitter.emitWritten(member.type(), slot.stored);
  }

  /** {@code db[model.name] = model}, in a file beside the models, collects them all. */
  void findRegistry(Body body) {
    List<Definition> beside = byFolder.get(FileNames.folder(body.unit().path()));
    for (Op op : beside == null ? List.<Op>of() : body.ops()) {
      boolean collects =
          op.is(Code.WRITE)
              && op.name() == null
              && op.key().origin().is(Code.READ)
              && "name".equals(op.key().origin().name());
      if (beside != null && collects) {
        Cell registry = flow.frames.cell(op.operand(0));
        flow.net.watch(registry, Obj.Form.PLAIN, obj -> register(beside, obj, op));
        beside.stream()
            .map(Definition::associate)
            .filter(Objects::nonNull)
            .map(function -> flow.lowered(function).bodyOf(function))
            .filter(Objects::nonNull)
            .forEach(
                it ->
                    flow.net.edge(
                        registry, flow.frames.position(flow.frames.base(it).callable, 0)));
      }
    }
  }

  private void register(List<Definition> models, Obj registry, Op op) {
    flow.written.name(registry, "Models");
    models.forEach(
        it ->
            put(
                registry,
                Property.of(it.name(), sequelize.type("ModelStatic", it.row().type())),
                op));
  }

  /** Hands the arguments of a {@code new} of the whole module to its class. */
  boolean connect(Op creation, Frame frame, Cell result) {
    Cell constructor = flow.net.cell(creation.node());
    flow.emitter.emit(sequelize.value("Sequelize"), constructor);
    List<Cell> arguments =
        creation.arguments().stream().map(it -> flow.frames.cell(frame, it)).toList();
    flow.calls.call(constructor, new Site(creation, null, arguments, null, result, true));
    return true;
  }

  /** Sequelize's static methods take the type of their rows from {@code this}. */
  void bindReceiver(Site site) {
    if (site.receiver == null || site.isImplied || !site.op.node().is(Kind.CALL)) {
      return;
    }
    for (Atom atom : site.receiver.atoms()) {
      Type row = rowOf(atom, site.op.node());
      if (row != null) {
        site.typeArguments.put("M", row);
        requirements.add(new Requirement.LeftToTsc(site.op.node()));
      }
    }
  }

  private @Nullable Type rowOf(Atom model, Node at) {
    if (model instanceof Obj obj && obj.is(Obj.Form.FUNCTION) && byClass.containsKey(obj.at)) {
      Definition definition = byClass.get(obj.at);
      return definition.isOwnType()
          ? flow.knowns.variableFor(flow.net.cellOf(at, flow.instances.of(obj)))
          : definition.row().type();
    }
    return model instanceof Known known
            && known.type() instanceof Type.Named named
            && named.declaration().name().matches("ModelStatic|ModelCtor")
        ? named.arguments().get(0)
        : null;
  }
}
