package typeshift.internal.infer.finish;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.heuristics.Unknowns;
import typeshift.internal.infer.heuristics.Walks;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.solution.Augmentation;
import typeshift.internal.solution.FileSolution;
import typeshift.internal.solution.ShapeChanges;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Fillings;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Reads every type off the settled network, in the order of the source. A failure costs one
 * function, variable or expression its type.
 */
public final class SolutionBuilder {
  private final Flow flow;
  private final Typer typer;
  private final Fillings fillings;

  /** Reads the classes at once, since written types already refer to them. */
  public SolutionBuilder(Flow flow, Unknowns unknowns, Walks walks, Audience audience) {
    this.flow = flow;
    this.typer = new Typer(flow, unknowns, walks, audience);
    typer.classes.defineAll();
    fillings = new FillingFinder(typer).find();
    typer.shapes.complete();
  }

  /**
   * The solution, which holds nothing of the network.
   *
   * @param explains whether it has the causes of its types, which take as long again to find
   * @param messages is read last, so that it has the failures of this step too
   */
  public Solution build(ShapeChanges shapes, boolean explains, List<Message> messages) {
    // Signatures go first, so that a type which contains itself is named after one of them.
    Map<Unit, Map<Node, FileSolution.OfFunction>> byFile = new HashMap<>();
    flow.program.units().forEach(unit -> byFile.put(unit, functionsIn(unit)));
    Map<SourceFile, FileSolution> files = new HashMap<>();
    for (Unit unit : flow.program.units()) {
      Map<Node, FileSolution.OfFunction> own = Objects.requireNonNull(byFile.get(unit));
      files.put(unit.syntax(), new FileReading(typer, unit, own).read(explains));
    }
    Map<Op, Type> operations = new HashMap<>();
    for (Op op : shapes.typedOperations()) {
      operations.put(op, typer.orElse(op.node(), () -> typeOf(op), Type.Primitive.ANY));
    }
    List<Augmentation> additions =
        new Additions(flow, obj -> propertiesOf(obj, obj.at.file().root())).find();
    return new Solution(
        Collections.unmodifiableMap(files),
        shapes,
        Collections.unmodifiableMap(operations),
        additions,
        fillings,
        Map.of(),
        Set.of(),
        List.copyOf(messages));
  }

  private Map<Node, FileSolution.OfFunction> functionsIn(Unit unit) {
    Map<Node, FileSolution.OfFunction> found = new HashMap<>();
    for (Node node : unit.syntax().nodes()) {
      Body body =
          node.kind().isFunction() || node.kind().isClass()
              ? flow.lowered(node).bodyOf(node)
              : null;
      if (body != null && !body.hasFailed()) {
        typer.attempt(node, () -> found.put(node, read(node, flow.frames.base(body))));
      }
    }
    return Collections.unmodifiableMap(found);
  }

  private FileSolution.OfFunction read(Node node, Frame frame) {
    Signature own = finished(typer.signatures.of(frame.callable), node);
    List<Signature> overloads =
        new OverloadFinder(typer, frame.callable, own)
            .find().stream().map(it -> finished(it, node)).toList();
    Obj instance = frame.function.partner;
    return instance == null
        ? new FileSolution.OfFunction(
            own, overloads, null, propertiesOf(frame.function, node.parent()))
        : new FileSolution.OfFunction(
            own, overloads, typer.classes.declarationOf(instance), List.of());
  }

  private Signature finished(Signature signature, Node function) {
    return ((Type.Structure) typer.finished(Types.function(signature), function))
        .members()
        .calls()
        .get(0);
  }

  private List<Property> propertiesOf(Obj obj, Node scope) {
    return ((Type.Structure) typer.finished(Types.object(typer.shapes.propertiesOf(obj)), scope))
        .members()
        .properties();
  }

  private Type typeOf(Op op) {
    String name = op.is(Code.READ) ? op.name() : null;
    List<Obj> holders =
        name == null ? List.of() : flow.frames.cell(op.operand(0)).objects(Obj.Form.PLAIN);
    PropertySlot slot = holders.size() == 1 && name != null ? holders.get(0).defined(name) : null;
    return typer.finished(
        slot == null
            ? typer.ofPlace(flow.frames.cell(op))
            : typer.shapes.propertyOf(List.of(slot)).type(),
        op.node());
  }
}
