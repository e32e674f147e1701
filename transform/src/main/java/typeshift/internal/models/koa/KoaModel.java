package typeshift.internal.models.koa;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Names;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * Gives every middleware of an application Koa's context, with one shared type for its state.
 *
 * <pre>app.use(async (ctx, next) => { ctx.state.user = await find(ctx.get("x-user")); });</pre>
 */
public final class KoaModel implements LibraryModel {
  private @Nullable Type context;

  @Override
  public void attach(Flow flow, Hooks hooks) {
    Declaration generic = flow.library.exportedType("koa", "ParameterizedContext");
    if (generic == null || generic.typeParameters().isEmpty()) {
      return;
    }
    hooks.firstArguments.add(
        (declared, function, call) ->
            declared instanceof Type.Named named && named.declaration() == generic
                ? contextAt(function.at, generic, flow)
                : declared);
    hooks.functions.add(
        frame -> {
          if (isMiddleware(frame.body, flow)) {
            flow.emitter.emit(
                contextAt(frame.body.node(), generic, flow),
                flow.frames.position(frame.callable, 0));
          }
        });
  }

  /** Koa's own spelling of a middleware, which may be registered where the project cannot see. */
  private static boolean isMiddleware(Body body, Flow flow) {
    List<String> names =
        body.parameters().stream().map(it -> Names.ofParameter(it.node())).toList();
    return names.equals(List.of("ctx", "next"))
        && flow.written.of(body.parameters().get(0).node()) == null;
  }

  private Type contextAt(Node first, Declaration generic, Flow flow) {
    if (context == null) {
      Obj state = flow.net.object(Obj.Form.PLAIN, first);
      state.guessDepth = 1;
      flow.written.name(state, "State");
      Type held = flow.knowns.variableFor(flow.net.cellOf(first, state));
      Map<Type.Variable, Type> arguments = Algebras.bind(generic.typeParameters(), List.of(held));
      context =
          new Type.Named(generic, generic.typeParameters().stream().map(arguments::get).toList());
    }
    return context;
  }
}
