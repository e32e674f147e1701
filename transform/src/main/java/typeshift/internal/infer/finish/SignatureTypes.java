package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Arguments;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.constraints.ResultFlow;
import typeshift.internal.infer.constraints.Shifts;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The signatures of the project's own functions. */
final class SignatureTypes {
  private final Typer typer;
  private final Flow flow;

  SignatureTypes(Typer typer, Flow flow) {
    this.typer = typer;
    this.flow = flow;
  }

  /** The signature that the function's own header gets. */
  Signature of(Callable callable) {
    Body body = Objects.requireNonNull(callable.body);
    Signature own =
        new Signature(
            typer.generics.parametersOf(callable),
            thisOf(callable, body),
            parametersOf(callable, body),
            resultOf(callable, body));
    return typer.isForCallers() ? KeyedLookups.generalized(own, body) : own;
  }

  /** The signatures that callers see. */
  List<Signature> publicOf(Callable callable) {
    Signature own = of(callable);
    List<Signature> overloads = new OverloadFinder(typer, callable, own).find();
    return overloads.isEmpty() ? List.of(own) : overloads;
  }

  /** The type of the function as a member, which needs no word about {@code this}. */
  Type methodType(Callable callable) {
    boolean chains = ResultFlow.returnsThis(Objects.requireNonNull(callable.body));
    List<Signature> signatures = new ArrayList<>();
    for (Signature it : publicOf(callable)) {
      signatures.add(
          new Signature(
              it.typeParameters(), null, it.parameters(), chains ? new Type.This() : it.result()));
    }
    return new Type.Structure(new Members(List.of(), signatures, List.of(), List.of()));
  }

  private @Nullable Type thisOf(Callable callable, Body body) {
    Node node = body.node();
    if (!body.usesThis() || node.kind().isClass() || node.parent().is(Kind.CLASS_BODY)) {
      return null;
    }
    return callable.self.isVacant() ? Type.Primitive.UNKNOWN : typer.ofPlace(callable.self);
  }

  private List<Parameter> parametersOf(Callable callable, Body body) {
    List<Parameter> parameters = new ArrayList<>();
    int shiftedFrom =
        body.ops().stream()
            .filter(op -> op.is(Code.STORE) && Shifts.movesTested(op))
            .mapToInt(op -> Math.max(op.operand(0).origin().index(), body.parameters().size() - 2))
            .min()
            .orElse(Integer.MAX_VALUE);
    int least = Math.min(leastPassed(callable), Arity.leastHandled(body));
    for (Op op : body.parameters()) {
      parameters.add(declared(op, op.index() >= least || op.index() > shiftedFrom));
    }
    if (parameters.size() == Arguments.declaredCount(body)) {
      undeclared(callable, body, parameters);
    }
    boolean mayBeOmitted = true;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Parameter parameter = parameters.get(i);
      mayBeOmitted &= parameter.optional() || parameter.rest();
      if (parameter.optional() && !mayBeOmitted) {
        parameters.set(
            i,
            Parameter.of(
                parameter.name(), Types.union(parameter.type(), Type.Primitive.UNDEFINED)));
      }
    }
    return parameters;
  }

  private static int leastPassed(Callable callable) {
    return callable.sites.stream()
        .filter(site -> site.spread == null)
        .mapToInt(site -> site.arguments.size())
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private Parameter declared(Op op, boolean isOmitted) {
    Node node = op.node();
    Cell entry = flow.frames.cell(op);
    String name =
        entry.name.isEmpty()
            ? (node.child(Role.TARGET).is(Kind.OBJECT_PATTERN) ? "options" : "values")
            : entry.name;
    if (op.index() == 0
        && flow.written.of(node) == null
        && new GuardFinder(typer, op.body()).assertion() != null) {
      return new Parameter(name, Type.Primitive.UNKNOWN, isOmitted, false);
    }
    KeyedRows rows = typer.generics.rowsKeyedBy(entry);
    if (rows != null) {
      rows.bound(typer);
      return Parameter.of(name, rows.keyType());
    }
    Set<Atom> atoms = new LinkedHashSet<>(typer.places.atomsOf(entry));
    if (!entry.isVacant()
        && Sort.meet(entry.sorts(), Sort.NULLISH)
        && flow.written.of(node) == null
        && !typer.places.toleratesAbsence(entry)
        && ForwardSlice.of(entry, 0).tierOfUnguardedUse(flow) == 0) {
      atoms.removeIf(atom -> atom.is(Sort.NULLISH) && entry.basisOf(atom).gap != entry);
    }
    if (isNeverUndefined(entry, node)) {
      atoms.removeIf(atom -> atom.is(Sort.UNDEFINED) && entry.basisOf(atom).gap != entry);
    }
    boolean optional =
        !node.has(Flag.REST)
            && (isOmitted
                || isPlaceholder(op, entry)
                || node.find(Role.VALUE) != null
                || atoms.stream().anyMatch(it -> it.is(Sort.UNDEFINED)));
    atoms.addAll(assignedTo(node));
    if ((typer.isForCallers() || flow.frames.base(op.body()).callable.isPublic)
        && !node.has(Flag.REST)
        && !entry.isVacant()) {
      new CallerTypes(typer).adjust(op, atoms);
    }
    atoms.removeIf(atom -> optional && atom.is(Sort.UNDEFINED));
    boolean isAnyObject =
        typer.walks.needsObject(entry)
            && (typer.isForCallers() || assignedTo(node).stream().noneMatch(Atom::isOpen))
            && !Sort.meet(flow.evidence.provenIn(entry), Sort.PRIMITIVE | Sort.NULL);
    Type type = isAnyObject ? Type.Primitive.OBJECT : typer.of(atoms, entry, false);
    return new Parameter(name, type, optional, node.has(Flag.REST));
  }

  /** Whether a member is read untested, once a test for objects has sent {@code null} elsewhere. */
  private boolean isNeverUndefined(Cell entry, Node parameter) {
    if (entry.isVacant()
        || !Sort.meet(entry.sorts(), Sort.UNDEFINED)
        || flow.written.of(parameter) != null) {
      return false;
    }
    List<ForwardSlice.Clue> clues = ForwardSlice.of(entry, 0).clues();
    return clues.stream().noneMatch(it -> it.use() instanceof Use.Probed)
        && clues.stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Member
                        && (it.mask() & Sort.NULLISH) == Sort.UNDEFINED
                        && !it.isDoomed());
  }

  /** In {@code _ => tick()} the name only saves the parentheses, and callers owe nothing. */
  private boolean isPlaceholder(Op parameter, Cell entry) {
    Symbol symbol =
        entry.name.equals("_") ? flow.program.symbolOf(parameter.node().child(Role.TARGET)) : null;
    return symbol != null
        && symbol.references().isEmpty()
        && parameter.body().parameters().size() == 1
        && parameter.body().isArrow();
  }

  /** What a default or the body puts into the parameter. */
  List<Atom> assignedTo(Node parameter) {
    Lowered lowered = flow.lowered(parameter);
    List<Node> values = new ArrayList<>(parameter.children(Role.VALUE));
    Node target = parameter.child(Role.TARGET);
    Symbol symbol = target.is(Kind.IDENTIFIER) ? flow.program.symbolOf(target) : null;
    if (symbol != null) {
      values.addAll(symbol.writes());
      values.addAll(symbol.declarations().subList(1, symbol.declarations().size()));
    }
    List<Atom> atoms = new ArrayList<>();
    for (Node value : values) {
      Op op = lowered.valueOf(value);
      if (op != null && op.mark() != Op.Mark.RENAMED) {
        atoms.addAll(typer.places.atomsOf(flow.frames.cell(op)));
      }
    }
    return atoms;
  }

  /** Adds what the function reads through {@code arguments}, or is passed and ignores. */
  private void undeclared(Callable callable, Body body, List<Parameter> parameters) {
    if (parameters.isEmpty()
        && body.usesArguments()
        && callable.taken.isEmpty()
        && callable.positionsRead == 0
        && !isForwarded(body)) {
      // It only counts them.
      parameters.add(new Parameter("args", Types.array(Type.Primitive.UNKNOWN), false, true));
      return;
    }
    int count =
        callable.taken.isEmpty()
            ? Math.max(callable.positionsRead, mostPassed(callable, body))
            : callable.positionsRead;
    for (int i = parameters.size(); i < Math.min(count, callable.passed.size()); i++) {
      Cell cell = callable.passed.get(i);
      List<Atom> atoms = cell.atoms().stream().filter(it -> !it.is(Sort.UNDEFINED)).toList();
      ForwardSlice evidence = ForwardSlice.of(cell, 0);
      boolean isNeeded =
          evidence.tierOfUnguardedUse(flow) == 0
              && evidence.probes(flow).isEmpty()
              && i < leastPassed(callable)
              && parameters.stream().noneMatch(Parameter::optional)
              && isPlainlyRead(body);
      String own = evidence.firstName();
      boolean isFree = !own.isEmpty() && parameters.stream().noneMatch(it -> it.name().equals(own));
      parameters.add(
          new Parameter(
              isFree ? own : CallbackTypes.nameAt(callable.sites, i, parameters),
              typer.of(atoms, cell, false),
              !isNeeded,
              false));
    }
    List<Cell> rest = callable.taken.stream().map(Callable.Rest::elements).toList();
    if (rest.isEmpty()
        && body.usesArguments()
        && isForwarded(body)
        && callable.positionsRead == 0
        && parameters.isEmpty()) {
      parameters.add(new Parameter("args", Types.array(Type.Primitive.UNKNOWN), false, true));
    } else if (!rest.isEmpty()) {
      parameters.add(new Parameter("args", Types.array(typer.ofContents(rest)), false, true));
    }
  }

  /** Whether the body takes its arguments by place alone, all of them before it branches. */
  private static boolean isPlainlyRead(Body body) {
    return body.ops().stream()
        .filter(op -> op.is(Code.ARGUMENTS))
        .flatMap(op -> op.users().stream())
        .allMatch(user -> user.index() >= 0 && user.block().id() == 0);
  }

  private static boolean isForwarded(Body body) {
    return body.ops().stream()
        .anyMatch(
            op ->
                op.is(Code.ARGUMENTS) && op.users().stream().anyMatch(user -> !user.is(Code.READ)));
  }

  /** The most arguments of a call that names the function itself, and not a place that holds it. */
  private static int mostPassed(Callable callable, Body body) {
    if (body.usesArguments()) {
      return callable.passed.size();
    }
    int most = 0;
    for (Site site : callable.sites) {
      boolean isDirect =
          !site.isImplied
              && (site.op.is(Code.CALL) || site.op.is(Code.CONSTRUCT))
              && (site.op.operand(0).origin().is(Code.FUNCTION)
                  || (site.op.name() != null
                      && callable.homes.stream().anyMatch(it -> isMethodOf(it, site.op))));
      most = isDirect ? Math.max(most, site.arguments.size()) : most;
    }
    return most;
  }

  private static boolean isMethodOf(Obj home, Op call) {
    PropertySlot slot = home.slots.get(call.name());
    return slot != null
        && slot.isShared
        && home.parents.stream().allMatch(it -> it.provider(slot.name) == null);
  }

  private Type resultOf(Callable callable, Body body) {
    Type data = typer.generics.fetchedBy(body.node());
    if (data != null) {
      Type own = typer.ofPlace(callable.result);
      Type given =
          KnownAtoms.isGlobal(own, "Promise") ? ((Type.Named) own).arguments().get(0) : data;
      Type nothing =
          Types.filter(given, it -> it == Type.Primitive.NULL || it == Type.Primitive.UNDEFINED);
      return flow.knowns.global("Promise", Types.union(data, nothing));
    }
    Node node = body.node();
    Type written = flow.library.writtenResult(node);
    if (written instanceof Type.Guard || written instanceof Type.This) {
      return written;
    }
    if (node.is(Kind.METHOD)
        && node.parent().is(Kind.CLASS_BODY)
        && !node.has(Flag.STATIC)
        && ResultFlow.returnsThis(body)) {
      return new Type.This();
    }
    if (callable.result.isEmpty() && body.ops().stream().noneMatch(op -> op.is(Code.RETURN))) {
      return callable.homes.isEmpty() ? Type.Primitive.NEVER : Type.Primitive.VOID;
    }
    GuardFinder guards = new GuardFinder(typer, body);
    Type guard = callable.result.sorts() == Sort.BOOLEAN ? guards.find() : guards.assertion();
    if (ResultFlow.endsInLoop(body) && callable.result.originOf(flow.net.absent()) != null) {
      Type all = typer.ofValue(callable.result);
      return isExhaustive(body) ? Types.filter(all, it -> it != Type.Primitive.UNDEFINED) : all;
    }
    return guard != null ? guard : typer.ofPlace(callable.result);
  }

  /** Whether the last test of a tag leaves no object over. */
  private boolean isExhaustive(Body body) {
    Op last = null;
    for (Op op : body.ops()) {
      last =
          op.is(Code.NARROW) && op.test().form() == Test.Form.TAGGED && !op.test().holds()
              ? op
              : last;
    }
    return last != null
        && flow.frames.cell(last).isVacant()
        && !flow.frames.cell(last.origin()).isVacant();
  }
}
