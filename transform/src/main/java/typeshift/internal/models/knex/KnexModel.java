package typeshift.internal.models.knex;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a query of Knex the rows of its table. To inference a query is a promise; the builder's own
 * type, which Knex does not export, is left to tsc, and the row is named where it is awaited.
 *
 * <pre>const note = await db("notes").where({ id }).first();</pre>
 */
public final class KnexModel implements LibraryModel {
  private final List<Requirement> requirements = new ArrayList<>();
  private final Set<Node> awaited = new LinkedHashSet<>();
  private ProjectNames.@Nullable Dependency knex;

  @Override
  public void imply(ProjectNames names, Implied implied) {
    knex = names.imported("knex");
    for (Node parameter : knex == null ? List.<Node>of() : names.inJavaScript(Kind.PARAMETER)) {
      if (knex != null
          && KnexChains.takesConnection(parameter)
          && Names.ofParameter(parameter).equals("knex")) {
        implied.types().put(parameter, knex.type("Knex"));
      }
    }
  }

  @Override
  public void attach(Flow flow, Hooks hooks) {
    if (knex == null) {
      return;
    }
    KnexChains chains = new KnexChains(flow.library.names());
    KnexRows rows = new KnexRows(flow);
    Type builder = knex.type("Knex.QueryBuilder");
    hooks.calls.add(
        (op, frame, result) -> {
          Node call = op.node();
          KnexChains.Query query = call.file().dialect().isTypeScript() ? null : chains.at(call);
          if (query == null) {
            return false;
          }
          op.arguments().forEach(it -> callBack(flow, op, flow.frames.cell(frame, it), builder));
          compare(flow, op, frame, rows.columnsOf(query));
          give(flow, query, rows, call, result);
          return true;
        });
    for (Node name : flow.library.names().inJavaScript(Kind.IDENTIFIER)) {
      if ((name.role() == Role.OPERAND || name.role() == Role.VALUE) && chains.at(name) != null) {
        noteUse(name);
      }
    }
  }

  /** A function among the arguments builds a part of the query. */
  private void callBack(Flow flow, Op op, Cell argument, Type builder) {
    flow.net.watch(
        argument,
        Obj.Form.FUNCTION,
        function -> {
          if (function.at.role() == Role.ARGUMENT) {
            requirements.addAll(Requirement.LeftToTsc.signatureOf(function.at));
          } else {
            Cell given = flow.net.cell(op.node());
            flow.emitter.emit(builder, given);
            flow.calls.invoke(flow.net.cellOf(op.node(), function), op, given);
          }
        });
  }

  /** What is compared with a column is likely of its type, and a limit is a number. */
  private static void compare(Flow flow, Op op, Frame frame, Map<String, Property> columns) {
    List<Op> arguments = op.arguments();
    String method = CallSyntax.method(op.node());
    Type expected = method.matches("limit|offset") ? Type.Primitive.NUMBER : null;
    if (method.matches("(where|(and|or)Where)(Not|I?Like)?") && arguments.size() > 1) {
      Property column =
          columns.get(CallSyntax.string(arguments.get(0).node()).replaceFirst(".*\\.", ""));
      boolean isKnown = column != null && column.type() != Type.Primitive.ANY;
      expected =
          column != null && isKnown
              ? Types.filter(column.type(), it -> it != Type.Primitive.NULL)
              : Type.Primitive.STRING;
    }
    if (expected != null && !arguments.isEmpty()) {
      flow.frames
          .cell(frame, arguments.get(arguments.size() - 1))
          .use(new Use.Expects(op, expected, true));
    }
  }

  private void give(Flow flow, KnexChains.Query query, KnexRows rows, Node call, Cell result) {
    requirements.add(new Requirement.LeftToTsc(call));
    noteUse(call);
    boolean goesOn =
        call.role() == Role.OBJECT && !call.parent().text().matches("then|catch|finally");
    if (goesOn || call.parent().is(Kind.EXPRESSION_STATEMENT)) {
      return;
    }
    // What a variable's query gives depends on the calls that follow.
    boolean isHeld = call.parent().is(Kind.DECLARATOR);
    Type value =
        switch (query.outcome()) {
          case ROWS ->
              isHeld && isChangedLater(flow, call.parent())
                  ? Type.Primitive.ANY
                  : Types.array(rows.of(query, call));
          case FIRST_ROW -> Types.union(rows.of(query, call), Type.Primitive.UNDEFINED);
          case COUNT -> Type.Primitive.NUMBER;
          case UNTOLD -> Type.Primitive.ANY;
        };
    flow.emitter.emit(flow.knowns.global("Promise", value), result);
  }

  private static boolean isChangedLater(Flow flow, Node declarator) {
    Symbol symbol = flow.program.symbolOf(declarator.child(Role.TARGET));
    return symbol == null
        || symbol.references().stream()
            .anyMatch(
                it -> it.role() == Role.OBJECT && KnexChains.changesResult(it.parent().text()));
  }

  private void noteUse(Node query) {
    Node holder = query.withParentheses().parent();
    Node function = holder.is(Kind.RETURN) ? holder.enclosingFunction() : holder;
    if (holder.is(Kind.AWAIT) && holder.parent().is(Kind.DECLARATOR)) {
      awaited.add(holder.parent());
    } else if (holder.is(Kind.DECLARATOR)) {
      requirements.add(new Requirement.LeftToTsc(holder));
    } else if (function.kind().isFunction() && !function.has(Flag.ASYNC)) {
      requirements.add(new Requirement.LeftToTsc(function));
    }
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    for (Node declarator : awaited) {
      Node name = declarator.child(Role.TARGET);
      Symbol symbol = name.is(Kind.IDENTIFIER) ? library.names().program().symbolOf(name) : null;
      Type type =
          symbol != null ? solution.typeOf(symbol) : solution.typeAt(declarator.child(Role.VALUE));
      if (Types.alternatives(type).stream().anyMatch(it -> !(it instanceof Type.Primitive))) {
        requirements.add(new Requirement.Annotation(declarator, type));
      }
    }
    return requirements;
  }
}
