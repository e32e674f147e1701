package typeshift.internal.models.redux;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Nouns;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Joins each endpoint of RTK Query to the calls of its hooks. Only its result and its argument are
 * written, as type arguments: the library infers the builder and the hooks from those.
 *
 * <pre>getBook: builder.query({ query: (id) => `/books/${id}` }) // useGetBookQuery(id).data</pre>
 */
final class QueryApis {
  private static final String PACKAGE = "@reduxjs/toolkit/query";

  /** The cells behind the two type arguments. Without an argument, that is {@code void}. */
  private record Endpoint(Cell result, @Nullable Cell argument) {}

  private final Flow flow;
  private final ReduxStore redux;
  private final ProjectNames names;
  private final ProjectNames.Dependency library;
  private final Map<Node, Endpoint> endpoints = new LinkedHashMap<>();
  private final Map<Node, Map<String, Node>> apis = new LinkedHashMap<>();
  private final List<Requirement> requirements = new ArrayList<>();

  private @Nullable Cell failure;

  private QueryApis(Flow flow, ReduxStore redux, ProjectNames.Dependency library) {
    this.flow = flow;
    this.redux = redux;
    this.names = flow.library.names();
    this.library = library;
    for (Node call : names.inJavaScript(Kind.CALL)) {
      Node callee = call.child(Role.CALLEE);
      if (callee.text().equals("injectEndpoints")
          || (callee.text().equals("createApi") && names.sourceOf(callee).startsWith(PACKAGE))) {
        read(call);
      }
    }
  }

  /** Null if the project does not use RTK Query. */
  static @Nullable QueryApis of(Flow flow, ReduxStore redux) {
    ProjectNames.Dependency library = flow.library.names().imported(PACKAGE + "/react");
    library = library != null ? library : flow.library.names().imported(PACKAGE);
    return library == null ? null : new QueryApis(flow, redux, library);
  }

  private void read(Node api) {
    Node factory = CallSyntax.option(api.find(Role.ARGUMENT), "endpoints");
    Node listed = factory == null ? null : CallSyntax.returnedBy(factory);
    if (listed == null || !listed.is(Kind.OBJECT)) {
      return;
    }
    Map<String, Node> calls = CallSyntax.members(listed);
    calls.values().removeIf(it -> !CallSyntax.method(it).matches("query|mutation"));
    apis.put(api, calls);
    leaveOptions(api);
    calls.forEach(
        (name, call) -> {
          leaveOptions(call);
          Node query = CallSyntax.option(call.find(Role.ARGUMENT), "query");
          boolean takesNone =
              query != null && query.kind().isFunction() && query.parameters().isEmpty();
          Cell result = flow.net.cell(call, Cell.Holder.ELEMENT, name + "Result");
          endpoints.put(
              call,
              new Endpoint(
                  result,
                  takesNone ? null : flow.net.cell(call, Cell.Holder.ELEMENT, name + "Argument")));
        });
  }

  private void leaveOptions(Node call) {
    requirements.add(new Requirement.LeftToTsc(call));
    if (call.parent().is(Kind.DECLARATOR)) {
      requirements.add(new Requirement.LeftToTsc(call.parent()));
    }
    CallSyntax.members(call.find(Role.ARGUMENT))
        .forEach(
            (name, value) -> {
              if (value.kind().isFunction() && !name.matches("baseQuery|transformResponse")) {
                requirements.addAll(Requirement.LeftToTsc.signatureOf(value));
              } else if (name.equals("baseQuery") && names.firstValue(value).kind().isFunction()) {
                requirements.add(new Requirement.LeftToTsc(names.firstValue(value)));
              }
            });
  }

  /** Gives the result of a call that makes an API or an endpoint; false for any other. */
  boolean call(Op op, Frame frame, Cell result) {
    Endpoint endpoint = endpoints.get(op.node());
    Map<String, Node> listed = apis.get(op.node());
    if ((endpoint == null && listed == null) || op.arguments().isEmpty()) {
      return false;
    }
    Cell options = flow.frames.cell(frame, op.arguments().get(0));
    if (endpoint != null) {
      define(endpoint, options, op);
      flow.emitter.emit(summary(endpoint), result);
    } else if (listed != null) {
      Cell base = flow.net.cell(op.node());
      flow.net.watch(
          redux.member(options, "baseQuery", op), Obj.Form.FUNCTION, it -> flow.net.add(base, it));
      flow.calls.invoke(
          base,
          op,
          redux.cellOf(Types.union(Type.Primitive.STRING, library.type("FetchArgs")), op),
          redux.cellOf(library.type("BaseQueryApi"), op),
          redux.cellOf(Type.Primitive.OBJECT, op));
      flow.emitter.emit(Types.object(membersOf(listed)), result);
    }
    return true;
  }

  private void define(Endpoint endpoint, Cell options, Op op) {
    Cell argument =
        Objects.requireNonNullElseGet(endpoint.argument(), () -> flow.net.cell(op.node()));
    flow.calls.invoke(redux.member(options, "query", op), op, argument);
    flow.calls.invoke(redux.member(options, "queryFn", op), op, argument);
    Cell response = redux.cellOf(Type.Primitive.ANY, op);
    flow.net.edge(
        flow.calls.invoke(redux.member(options, "transformResponse", op), op, response),
        endpoint.result());
    Cell none = flow.net.cell(op.node());
    for (String tags : List.of("providesTags", "invalidatesTags")) {
      Cell functions = flow.net.cell(op.node());
      flow.net.edge(redux.member(options, tags, op), functions, Sort.FUNCTION);
      flow.calls.invoke(functions, op, endpoint.result(), none, argument);
    }
    flow.gap(Gap.of(argument, Gap.Kind.PART));
    flow.emitter.unexplained(endpoint.result());
  }

  private List<Property> membersOf(Map<String, Node> listed) {
    List<Property> members = new ArrayList<>();
    members.add(Property.of("reducerPath", Type.Primitive.STRING));
    members.add(Property.of("reducer", redux.type("Reducer", Type.Primitive.UNKNOWN)));
    members.add(Property.of("middleware", redux.type("Middleware")));
    listed.forEach(
        (name, call) -> {
          Endpoint endpoint = Objects.requireNonNull(endpoints.get(call));
          String hook = Nouns.capitalized(name) + Nouns.capitalized(CallSyntax.method(call));
          Type triggered =
              new Type.Tuple(
                  List.of(Parameter.of("", trigger(endpoint)), Parameter.of("", state(endpoint))),
                  true);
          Type pair = function(List.of(), triggered);
          boolean isQuery = CallSyntax.method(call).equals("query");
          members.add(
              Property.of(
                  "use" + hook,
                  isQuery ? function(parametersOf(endpoint), state(endpoint)) : pair));
          members.add(Property.of("useLazy" + hook, pair));
        });
    return members;
  }

  private Type trigger(Endpoint endpoint) {
    Type data = flow.knowns.global("Promise", redux.variable(endpoint.result()));
    return function(
        parametersOf(endpoint),
        Types.object(List.of(Property.of("unwrap", function(List.of(), data)))));
  }

  private Type state(Endpoint endpoint) {
    List<Property> members = new ArrayList<>();
    members.add(new Property("error", redux.variable(failure(endpoint)), true, false, false));
    Stream.of("data", "currentData")
        .forEach(
            it ->
                members.add(
                    new Property(it, redux.variable(endpoint.result()), true, false, false)));
    Stream.of("isLoading", "isFetching", "isSuccess", "isError", "isUninitialized")
        .forEach(it -> members.add(Property.of(it, Type.Primitive.BOOLEAN)));
    Stream.of("refetch", "reset")
        .forEach(it -> members.add(Property.of(it, function(List.of(), Type.Primitive.VOID))));
    return Types.object(members);
  }

  /** The library's union has no member in common, so the errors get the one shape that is read. */
  private Cell failure(Endpoint first) {
    if (failure == null) {
      Obj shape = flow.net.object(Obj.Form.PLAIN, first.result().at);
      shape.guessDepth = 1;
      // As a kind of one alternative, it can be asserted without a detour.
      shape.base = redux.type("SerializedError");
      flow.written.name(shape, "QueryError");
      failure = flow.net.cellOf(shape.at, shape);
    }
    return failure;
  }

  private List<Parameter> parametersOf(Endpoint endpoint) {
    Cell argument = endpoint.argument();
    return argument == null
        ? List.of()
        : List.of(Parameter.of("argument", redux.variable(argument)));
  }

  private static Type function(List<Parameter> parameters, Type result) {
    return Types.function(new Signature(List.of(), null, parameters, result));
  }

  /**
   * Makes the two cells of an endpoint the type of its call, from which the solution tells them.
   */
  private Type summary(Endpoint endpoint) {
    Cell argument = endpoint.argument();
    return new Type.Tuple(
        List.of(
            Parameter.of("", redux.variable(endpoint.result())),
            Parameter.of("", argument == null ? Type.Primitive.VOID : redux.variable(argument))),
        false);
  }

  List<Requirement> requirements(Solution solution) {
    List<Requirement> all = new ArrayList<>(requirements);
    Type base = redux.type("SerializedError");
    for (Node name : failure == null ? List.<Node>of() : names.inJavaScript(Kind.IDENTIFIER)) {
      for (Type type :
          name.role() == Role.OBJECT
              ? Types.alternatives(solution.typeAt(name))
              : List.<Type>of()) {
        if (type instanceof Type.Named shape && shape.declaration().bases().contains(base)) {
          all.add(new Requirement.Cast(name, shape));
        }
      }
    }
    for (Node call : endpoints.keySet()) {
      if (solution.typeAt(call) instanceof Type.Tuple pair) {
        all.add(
            new Requirement.TypeArguments(
                call,
                pair.elements().stream()
                    .map(it -> it.type() == Type.Primitive.ANY ? Type.Primitive.UNKNOWN : it.type())
                    .toList()));
      }
    }
    return all;
  }
}
