package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Names;
import typeshift.internal.infer.effects.Shapes;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.heuristics.Unknowns;
import typeshift.internal.infer.heuristics.Walks;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Holes;
import typeshift.internal.message.Message;
import typeshift.internal.solve.Augmentation;
import typeshift.internal.solve.Cause;
import typeshift.internal.solve.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The solution, read off the settled network as it is asked for. */
public final class Reading implements Solution {
  private final Flow flow;
  private final Typer typer;
  private final Shapes shapes;
  private final List<Message> messages;
  private final Map<Node, Signature> signatures = new HashMap<>();
  private final Map<Node, Type> types = new HashMap<>();
  private @Nullable List<Augmentation> augmentations;

  /** Reads the classes at once, since written types already refer to them. */
  public Reading(
      Flow flow, Unknowns unknowns, @Nullable Walks walks, Shapes shapes, List<Message> messages) {
    this.shapes = shapes;
    this.flow = flow;
    this.typer = new Typer(flow, unknowns, walks);
    this.messages = messages;
    typer.classes.defineAll();
    fillHoles();
    typer.shapes.complete();
  }

  private void fillHoles() {
    Holes holes = flow.library.holes();
    Map<Type.Variable, Type> found = new HashMap<>();
    holes.all().forEach(hole -> found.put(hole.variable(), typer.ofHole(hole)));
    Map<Declaration, List<Property>> added = new HashMap<>();
    flow.extras
        .added()
        .forEach(
            (declaration, obj) -> {
              if (declaration.home() instanceof Declaration.Home.Doc) {
                added.put(
                    declaration,
                    obj.slots.values().stream()
                        .filter(PropertySlot::isDefined)
                        .map(
                            it ->
                                new Property(
                                    it.name,
                                    typer.generics.closed(typer.ofPlace(it.stored), List.of()),
                                    true,
                                    false,
                                    false))
                        .toList());
              }
            });
    holes.fill(found, added);
  }

  private Type finished(Type type, Node at) {
    typer.shapes.complete();
    return typer.generics.at(type, at);
  }

  private Signature finished(Signature signature, Node function) {
    Type type = finished(Types.function(signature), function);
    return ((Type.Structure) type).members().calls().get(0);
  }

  private @Nullable Cell cellAt(Node node) {
    Op op = flow.lowered(node).valueOf(node);
    if (op == null && node.is(Kind.PARENTHESIZED)) {
      return cellAt(node.child(Role.VALUE));
    }
    return op == null || op.body().hasFailed() ? null : flow.frames.cell(op);
  }

  private @Nullable Frame frameOf(Node function) {
    Body body = flow.lowered(function).bodyOf(function);
    return body == null ? null : flow.frames.base(body);
  }

  @Override
  public Type typeOf(Symbol symbol) {
    Node declaration = symbol.declaration();
    Node parameter = declaration.parent();
    if (parameter.is(Kind.PARAMETER) && frameOf(parameter.parent().parent()) != null) {
      Node function = parameter.parent().parent();
      Op op = flow.lowered(parameter).valueOf(parameter);
      if (op != null) {
        Parameter own = signatureOf(function).parameters().get(op.index());
        return own.optional() && parameter.find(Role.VALUE) == null
            ? Types.union(own.type(), Type.Primitive.UNDEFINED)
            : own.type();
      }
    }
    Cell cell = flow.frames.variable(symbol);
    Set<Atom> atoms = new LinkedHashSet<>(cell.atoms());
    List<Cell> reads =
        symbol.references().stream().map(this::cellAt).filter(Objects::nonNull).distinct().toList();
    if (!cell.isVacant()) {
      atoms.removeIf(DeclaredValues::isSoftAbsence);
    }
    for (Cell read : reads) {
      List<Atom> absences = read.atoms().stream().filter(DeclaredValues::isSoftAbsence).toList();
      if (!absences.isEmpty() && typer.places.keepsAbsence(read, absences.get(0))) {
        atoms.addAll(absences);
      }
    }
    if (!symbol.isReassigned() && !reads.isEmpty() && !cell.isVacant()) {
      Cell value = Objects.requireNonNullElse(cellAt(declaration), cell);
      atoms.removeIf(
          atom ->
              atom.is(Sort.NULLISH)
                  && !DeclaredValues.isSoftAbsence(atom)
                  && !typer.places.keepsAbsence(value, atom));
      typer.places.dropUnusable(atoms, value);
    }
    if (defaultsToItself(symbol)) {
      atoms.removeIf(atom -> atom.is(Sort.NULLISH));
    }
    Cell called =
        reads.stream().filter(it -> Sort.meet(it.sorts(), Sort.FUNCTION)).findFirst().orElse(cell);
    boolean isUnknown = atoms.stream().allMatch(DeclaredValues::isSoftAbsence);
    return isUnknown
        ? Type.Primitive.ANY
        : finished(typer.of(atoms, symbol.isCaptured() ? cell : called, false), declaration);
  }

  @Override
  public Type typeAt(Node expression) {
    Type type = types.get(expression);
    if (type == null) {
      Cell cell = cellAt(expression);
      type = cell == null ? Type.Primitive.ANY : finished(typer.ofValue(cell), expression);
      types.put(expression, type);
    }
    return type;
  }

  @Override
  public Type typeOf(Op op) {
    Cell cell = flow.frames.cell(op);
    String name = op.is(Code.READ) ? op.name() : null;
    List<Obj> holders =
        name == null ? List.of() : flow.frames.cell(op.operand(0)).objects(Obj.Form.PLAIN);
    PropertySlot slot = holders.size() == 1 && name != null ? holders.get(0).defined(name) : null;
    return finished(
        slot == null ? typer.ofPlace(cell) : typer.shapes.propertyOf(List.of(slot)).type(),
        op.node());
  }

  @Override
  public Shapes shapes() {
    return shapes;
  }

  @Override
  public @Nullable Type expectedAt(Node expression) {
    Cell cell = cellAt(expression);
    Type written = cell == null ? null : flow.acceptor.expectedOf(cell);
    if (written != null) {
      return finished(typer.resolved(written), expression);
    }
    Cell place = cell == null ? null : placeOf(cell, 2);
    return place == null ? null : finished(typer.ofPlace(place), expression);
  }

  private static @Nullable Cell placeOf(Cell value, int steps) {
    for (Cell.Edge edge : value.edges()) {
      Cell next = edge.to();
      Cell place =
          next.holder != Cell.Holder.VALUE ? next : steps > 1 ? placeOf(next, steps - 1) : null;
      if (place != null && edge.mask() == Sort.ALL) {
        return place;
      }
    }
    return null;
  }

  @Override
  public Signature signatureOf(Node function) {
    Signature signature = signatures.get(function);
    if (signature == null) {
      Frame frame = frameOf(function);
      signature =
          frame == null || frame.body.hasFailed()
              ? untyped(function)
              : finished(typer.signatures.of(frame.callable), function);
      signatures.put(function, signature);
    }
    return signature;
  }

  private static Signature untyped(Node function) {
    List<Parameter> parameters = new ArrayList<>();
    for (Node parameter : function.parameters()) {
      boolean rest = parameter.has(Flag.REST);
      Type type = rest ? Types.array(Type.Primitive.ANY) : Type.Primitive.ANY;
      parameters.add(new Parameter(Names.ofParameter(parameter), type, false, rest));
    }
    return new Signature(List.of(), null, parameters, Type.Primitive.ANY);
  }

  @Override
  public List<Signature> overloadsOf(Node function) {
    Frame frame = frameOf(function);
    if (frame == null || frame.body.hasFailed()) {
      return List.of();
    }
    return new OverloadFinder(typer, frame.callable, signatureOf(function))
        .find().stream().map(it -> finished(it, function)).toList();
  }

  @Override
  public @Nullable Declaration classOf(Node classOrFunction) {
    Frame frame = frameOf(classOrFunction);
    return frame == null || frame.function.partner == null
        ? null
        : typer.classes.declarationOf(frame.function.partner);
  }

  @Override
  public List<Property> staticsOf(Node function) {
    Frame frame = frameOf(function);
    return frame == null || frame.function.partner != null
        ? List.of()
        : propertiesOf(frame.function, function);
  }

  private List<Property> propertiesOf(Obj obj, Node at) {
    Type all =
        finished(
            Types.object(typer.shapes.propertiesOf(obj)), at.is(Kind.PROGRAM) ? at : at.parent());
    return ((Type.Structure) all).members().properties();
  }

  @Override
  public Type exportsOf(Unit unit) {
    return finished(typer.ofPlace(flow.modules.exportsOf(unit)), unit.root());
  }

  @Override
  public List<Node> functionsAt(Node expression) {
    Cell cell = cellAt(expression);
    return cell == null
        ? List.of()
        : cell.objects(Obj.Form.FUNCTION).stream()
            .filter(it -> it.callable != null && it.callable.body != null)
            .map(it -> it.at)
            .distinct()
            .toList();
  }

  @Override
  public boolean isAssumed(Node expression) {
    Cell cell = cellAt(expression);
    return cell != null && cell.isAssumed && cell.at == expression.unparenthesized()
        || cell != null
            && cell.isAssumed
            && cell.at.is(Kind.CATCH)
            && expression.parent() == cell.at;
  }

  @Override
  public List<Augmentation> augmentations() {
    if (augmentations == null) {
      augmentations = new Additions(flow, obj -> propertiesOf(obj, obj.at.file().root())).find();
    }
    return augmentations;
  }

  @Override
  public List<Cause> causesOf(Node node) {
    Symbol symbol = node.is(Kind.IDENTIFIER) ? flow.program.symbolOf(node) : null;
    Frame frame = node.kind().isFunction() ? frameOf(node) : null;
    Cell cell = frame != null ? frame.callable.result : cellAt(node);
    if (symbol != null
        && symbol.declarations().contains(node)
        && !node.parent().is(Kind.PARAMETER)) {
      cell = flow.frames.variable(symbol);
    }
    return cell == null ? List.of() : new Causes(typer).of(cell);
  }

  @Override
  public List<Message> messages() {
    return messages;
  }

  /** Whether it starts as {@code var a = a || b}, the one read that may find nothing there. */
  private static boolean defaultsToItself(Symbol symbol) {
    Node value = symbol.declaration().parent().find(Role.VALUE);
    return value != null
        && symbol.writes().isEmpty()
        && value.is(Kind.BINARY)
        && value.text().equals("||")
        && value.child(Role.LEFT).text().equals(symbol.name());
  }
}
