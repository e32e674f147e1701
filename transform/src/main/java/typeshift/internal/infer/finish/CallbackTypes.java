package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Names;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The types of places that hold functions. Such a type says how the place is called. */
final class CallbackTypes {

  private final Typer typer;
  private final Flow flow;

  CallbackTypes(Typer typer, Flow flow) {
    this.typer = typer;
    this.flow = flow;
  }

  /** Whether the cell's own calls, and not the functions in it, give it its type. */
  boolean isShapedByCalls(Set<Atom> atoms, Cell cell) {
    List<Obj> functions = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom instanceof Obj obj && obj.is(Obj.Form.FUNCTION) && obj.partner == null) {
        functions.add(obj);
      }
    }
    if (functions.isEmpty() || functions.stream().anyMatch(Obj::isGuessed)) {
      return false;
    }
    return functions.size() > 1
        || cell.holder == Cell.Holder.PARAMETER && !cell.name.equals("this")
        || !isOwnPlace(functions.get(0), cell);
  }

  /** Whether no call of the function passes more than it declares. */
  private static boolean isOwnPlace(Obj function, Cell cell) {
    Callable callable = Objects.requireNonNull(function.callable);
    return callable.body == null
        || callable.body.usesArguments()
        || !callable.taken.isEmpty()
        || callable.passed.size() <= callable.body.parameters().size()
        || cell.holder == Cell.Holder.VALUE;
  }

  Type of(List<Obj> all, @Nullable Cell caller) {
    List<Type> types = new ArrayList<>();
    List<Obj> functions = new ArrayList<>();
    for (Obj function : all) {
      if (function.partner != null && function.partner.is(Obj.Form.INSTANCE)) {
        types.add(new Type.ValueOf(typer.classes.declarationOf(function.partner)));
      } else {
        functions.add(function);
      }
    }
    if (!functions.isEmpty()) {
      types.add(ofFunctions(functions, caller));
    }
    return Types.union(types);
  }

  private Type ofFunctions(List<Obj> functions, @Nullable Cell caller) {
    Type bound =
        typer.isForCallers() && functions.size() == 1
            ? new RelayTypes(typer).ofBound(functions.get(0))
            : null;
    if (bound != null) {
      return bound;
    }
    List<Site> sites = new ArrayList<>();
    functions.stream().filter(Obj::isGuessed).forEach(it -> sites.addAll(callableOf(it).sites));
    if (caller != null && sites.isEmpty()) {
      for (ForwardSlice.Clue clue : ForwardSlice.of(caller, Limits.TIERS_TO_CALL).clues()) {
        if (clue.use() instanceof Use.Called call
            && Sort.meet(clue.mask(), Sort.FUNCTION)
            && !sites.contains(call.site())) {
          sites.add(call.site());
        }
      }
    }
    Obj first =
        functions.stream()
            .filter(it -> callableOf(it).body != null)
            .max(Comparator.comparingInt(it -> callableOf(it).passed.size()))
            .orElse(functions.get(0));
    List<Property> properties =
        functions.size() == 1 ? typer.shapes.propertiesOf(first) : List.of();
    List<Signature> calls = new ArrayList<>();
    List<Signature> constructs = new ArrayList<>();
    if (sites.isEmpty() && callableOf(first).body != null) {
      calls.addAll(functions.size() == 1 ? own(first) : List.of(widest(first, functions)));
    } else {
      sites.addAll(sites.isEmpty() ? callableOf(first).sites : List.of());
      List<Site> news = sites.stream().filter(site -> site.constructs).toList();
      sites.removeAll(news);
      if (!news.isEmpty()) {
        constructs.add(fromSites(news, functions, first));
      }
      if (news.isEmpty() && sites.isEmpty() && functions.stream().allMatch(Obj::isGuessed)) {
        calls.add(Signature.ANY_FUNCTION);
      } else if (news.isEmpty() || !sites.isEmpty()) {
        boolean isCallback =
            caller == null
                || caller.holder == Cell.Holder.PARAMETER
                || caller.holder == Cell.Holder.ELEMENT;
        Signature call = fromSites(sites, functions, first);
        boolean isIgnored =
            isCallback && first.maker == null && sites.stream().allMatch(flow.frames::dropsResult);
        calls.add(
            isIgnored
                ? new Signature(List.of(), call.thisType(), call.parameters(), Type.Primitive.VOID)
                : call);
      }
    }
    return new Type.Structure(new Members(properties, calls, constructs, List.of()));
  }

  private List<Signature> own(Obj function) {
    Callable callable = callableOf(function);
    if (callable.homes.isEmpty()) {
      return typer.signatures.publicOf(callable);
    }
    return typer.signatures.publicOf(callable).stream()
        .map(
            it ->
                new Signature(
                    it.typeParameters(),
                    null,
                    it.parameters(),
                    it.result() instanceof Type.This
                        ? typer.ofPlace(callable.result)
                        : it.result()))
        .toList();
  }

  private Signature widest(Obj first, List<Obj> functions) {
    Signature signature = typer.signatures.of(callableOf(first));
    return new Signature(
        signature.typeParameters(), null, signature.parameters(), resultOf(functions));
  }

  private static Callable callableOf(Obj function) {
    return Objects.requireNonNull(function.callable);
  }

  private Type resultOf(List<Obj> functions) {
    List<Cell> results = functions.stream().map(it -> callableOf(it).result).toList();
    if (results.stream().anyMatch(typer.walks::holdsAnything)) {
      return Type.Primitive.UNKNOWN;
    }
    if (results.stream().allMatch(it -> it.isEmpty())) {
      return Type.Primitive.VOID;
    }
    Type type = typer.ofPlaces(results);
    // A caller's function that was seen to give nothing may have no `return` at all, which is
    // `void`.
    boolean mayBeVoid =
        typer.isForCallers()
            && Types.alternatives(type).contains(Type.Primitive.UNDEFINED)
            && results.stream()
                .anyMatch(it -> Sort.meet(typer.flow.evidence.provenIn(it), Sort.UNDEFINED));
    return mayBeVoid
        ? Types.union(Types.filter(type, it -> it != Type.Primitive.UNDEFINED), Type.Primitive.VOID)
        : type;
  }

  private Signature fromSites(List<Site> sites, List<Obj> functions, Obj model) {
    List<List<Cell>> positions = new ArrayList<>();
    List<Cell> spread = new ArrayList<>();
    int least = sites.isEmpty() ? 0 : Integer.MAX_VALUE;
    boolean isOpenEnded = false;
    for (Site site : sites) {
      List<Cell> arguments = new ArrayList<>(site.arguments);
      least = Math.min(least, arguments.size());
      if (site.spread != null && site.spread.forwarded() != null) {
        arguments.addAll(site.spread.forwarded().passed);
        isOpenEnded |= site.spread.forwarded().passed.isEmpty();
      } else if (site.spread != null) {
        spread.add(site.spread.elements());
      }
      for (int i = 0; i < arguments.size(); i++) {
        if (positions.size() == i) {
          positions.add(new ArrayList<>());
        }
        positions.get(i).add(arguments.get(i));
      }
    }
    List<Parameter> parameters = new ArrayList<>();
    Body body = callableOf(model).body;
    for (int i = 0; i < positions.size(); i++) {
      String own =
          body != null && i < body.parameters().size()
              ? Names.ofParameter(body.parameters().get(i).node())
              : "";
      boolean isFree = !own.isEmpty() && parameters.stream().noneMatch(it -> it.name().equals(own));
      Type type =
          isOfUntypedLibrary(functions)
                  && positions.get(i).stream().allMatch(CallbackTypes::isSettings)
              ? Type.Primitive.OBJECT
              : typer.ofContents(positions.get(i));
      boolean isOptional = i >= least && !(typer.isForCallers() && onlyErrorsLack(sites, i));
      parameters.add(
          new Parameter(
              isFree ? own : nameAt(sites, i, parameters),
              i >= least ? withoutUndefined(type) : type,
              isOptional,
              false));
    }
    if (!spread.isEmpty() || isOpenEnded) {
      parameters.add(
          new Parameter("args", typer.generics.listOf(typer.ofContents(spread)), false, true));
    }

    return new Signature(
        List.of(),
        thisOf(sites, functions),
        asErrorFirst(parameters, functions),
        resultOf(functions));
  }

  /** Whether they are guessed methods of what an unknown function hands to its callback. */
  private static boolean isOfUntypedLibrary(List<Obj> functions) {
    return functions.stream()
        .map(it -> it.isGuessed() ? it.guessedFor : null)
        .allMatch(it -> it != null && it.sites.isEmpty() && it.result.at.role() == Role.ARGUMENT);
  }

  /** A type that only copies such a literal would check nothing. One with functions types them. */
  private static boolean isSettings(Cell argument) {
    boolean[] hasFunction = {false};
    argument.at.forEach(it -> hasFunction[0] |= it.kind().isFunction());
    return argument.at.is(Kind.OBJECT) && !hasFunction[0];
  }

  private static Type withoutUndefined(Type type) {
    Type present = Types.filter(type, it -> it != Type.Primitive.UNDEFINED);
    return present == Type.Primitive.NEVER ? type : present;
  }

  /** A callback that is only ever given null first is waiting for an error there. */
  private List<Parameter> asErrorFirst(List<Parameter> parameters, List<Obj> functions) {
    if (!parameters.isEmpty()
        && parameters.get(0).type() == Type.Primitive.NULL
        && functions.stream().allMatch(Obj::isGuessed)) {
      Type error = Types.union(flow.knowns.global("Error"), Type.Primitive.NULL);
      parameters.set(0, new Parameter("error", error, parameters.get(0).optional(), false));
    }
    return parameters;
  }

  private @Nullable Type thisOf(List<Site> sites, List<Obj> functions) {
    List<Cell> receivers = new ArrayList<>();
    for (Site site : sites) {
      boolean isExplicit = "call".equals(site.op.name()) || "apply".equals(site.op.name());
      if (!isExplicit || site.receiver == null || site.receiver.isVacant()) {
        return null;
      }
      receivers.add(site.receiver);
    }
    boolean matters =
        functions.stream()
            .map(it -> callableOf(it).body)
            .anyMatch(body -> body == null || body.usesThis());
    return matters && !receivers.isEmpty() ? typer.ofPlaces(receivers) : null;
  }

  /** The name by which a call knows its argument, unless an earlier parameter has it. */
  static String nameAt(List<Site> sites, int position, List<Parameter> earlier) {
    List<String> candidates = new ArrayList<>();
    for (Site site : sites) {
      site.names.stream().skip(position).limit(1).forEach(candidates::add);
      List<Node> arguments = site.isImplied ? List.of() : site.op.node().children(Role.ARGUMENT);
      int index = position + ("call".equals(site.op.name()) ? 1 : 0);
      Node argument =
          index < arguments.size() && !"apply".equals(site.op.name()) ? arguments.get(index) : null;
      if (argument != null && (argument.is(Kind.IDENTIFIER) || argument.is(Kind.MEMBER))) {
        candidates.add(argument.text().replaceFirst("^[_#]+", ""));
      } else if (argument != null
          && argument.is(Kind.NEW)
          && argument.child(Role.CALLEE).text().endsWith("Error")) {
        candidates.add("error");
      }
    }
    sites.stream()
        .filter(it -> position == 0 && !it.isImplied)
        .map(CallbackTypes::subjectOf)
        .forEach(candidates::add);
    candidates.add("value");
    return candidates.stream()
        .filter(
            name ->
                name.matches("[A-Za-z$][\\w$]*")
                    && !name.matches(
                        "undefined|default|arguments|this|class|function|new|in|delete|args"))
        .filter(name -> earlier.stream().noneMatch(it -> it.name().equals(name)))
        .findFirst()
        .orElse("arg" + (position + 1));
  }

  /** What the text that a call opens with is, by the usual names of emitters and loggers. */
  private static String subjectOf(Site site) {
    Node callee = site.op.node().find(Role.CALLEE);
    if (callee == null
        || site.arguments.isEmpty()
        || site.arguments.get(0).sorts() != Sort.STRING) {
      return "";
    }
    return callee.text().matches("on|once|off|emit|(add|remove)(Event)?Listener")
        ? "event"
        : callee.text().matches("log|debug|info|warn|error|trace")
            ? "message"
            : site.arguments.size() > 1 && site.arguments.get(0).at.is(Kind.STRING) ? "name" : "";
  }

  /**
   * Whether every call that reports no error passes the argument. Node's own declarations then
   * require it, so that it can be used after {@code if (error) throw error}.
   */
  private static boolean onlyErrorsLack(List<Site> sites, int position) {
    return position > 0
        && sites.stream().anyMatch(CallbackTypes::reportsSuccess)
        && sites.stream()
            .allMatch(
                it ->
                    reportsSuccess(it)
                        ? it.arguments.size() > position
                        : it.arguments.size() == 1 || it.arguments.size() > position);
  }

  private static boolean reportsSuccess(Site site) {
    return site.arguments.isEmpty()
        || (!site.arguments.get(0).isEmpty() && site.arguments.get(0).isVacant());
  }
}
