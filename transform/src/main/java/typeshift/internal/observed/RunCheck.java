package typeshift.internal.observed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.ir.Names;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the annotations, JSDoc types and casts that a recorded run contradicts. */
public final class RunCheck {
  private final Library library;
  private final SeenFit fit;
  private final List<Message> findings = new ArrayList<>();

  private RunCheck(Library library, Observations seen) {
    this.library = library;
    this.fit = new SeenFit(library, seen);
  }

  /** The classes of the project must have been inferred. */
  public static List<Message> findings(Observations seen, Program program, Library library) {
    RunCheck check = new RunCheck(library, seen);
    seen.sightings()
        .forEach(
            (node, sighting) -> {
              if (!program.unitOf(node).isMigrated()) {
                return;
              }
              if (node.kind().isFunction()) {
                check.function(node, sighting);
              } else {
                check.expression(node, sighting);
              }
            });
    return check.findings;
  }

  private void function(Node function, Sighting seen) {
    List<Node> parameters = Probes.parametersOf(function);
    for (int i = 0; i < parameters.size(); i++) {
      Node parameter = parameters.get(i);
      Type written = library.written(parameter);
      String name = Names.ofParameter(parameter);
      if (written == null || name.isEmpty()) {
        continue;
      }
      boolean isOptional = library.isWrittenOptional(parameter);
      Type admitted = isOptional ? Types.union(written, Type.Primitive.UNDEFINED) : written;
      report(parameter, written, fit.fault(seen.argument(i), admitted, name), seen);
      Library.DeclaredEffect effect = library.writtenEffect(parameter);
      if (effect != null && effect.when() == null) {
        String fault = fit.fault(seen.after(i), effect.after(), name);
        report(parameter, effect.after(), fault == null ? null : "afterwards " + fault, seen);
      }
    }
    Type result = promisedBy(function);
    if (result != null && result != Type.Primitive.VOID) {
      Node at =
          Objects.requireNonNullElse(function.find(Role.NAME), function.child(Role.PARAMETERS));
      Type admitted =
          function.has(Flag.ASYNC) ? Types.union(result, fit.promiseOf(result)) : result;
      report(at, result, fit.fault(seen.result(), admitted, "result"), seen);
    }
  }

  /** What the function's {@code return} statements must give. */
  private @Nullable Type promisedBy(Node function) {
    boolean isPlain = !function.has(Flag.GENERATOR) && !function.is(Kind.CONSTRUCTOR);
    Type written = isPlain ? library.writtenResult(function) : null;
    if (!function.has(Flag.ASYNC)) {
      // A comment on a constructor function often names the instance as its result.
      boolean isConstructor = Names.isCapitalized(Names.ofFunction(function));
      return written != null && isConstructor
          ? Types.union(written, Type.Primitive.UNDEFINED)
          : written;
    }
    return written instanceof Type.Named promise && promise.declaration().name().equals("Promise")
        ? promise.arguments().get(0)
        : null;
  }

  private void expression(Node expression, Sighting seen) {
    Node outer = Probes.outermost(expression);
    for (Node at = outer; at != expression; at = at.child(Role.VALUE)) {
      Type written = at.is(Kind.NON_NULL) ? new Type.Structure(Members.NONE) : library.written(at);
      String fault = written == null ? null : fit.fault(seen.result(), written, "value");
      if (fault != null && at.is(Kind.NON_NULL)) {
        add(at, "this is asserted to have a value, but " + fault, seen);
      } else if (written != null) {
        report(at, written, fault, seen);
      }
    }
    Type declared = outer.parent().is(Kind.DECLARATOR) ? library.written(outer.parent()) : null;
    if (declared != null && outer == expression) {
      report(outer.parent(), declared, fit.fault(seen.result(), declared, "value"), seen);
    }
  }

  private void report(Node at, Type written, @Nullable String fault, Sighting seen) {
    if (fault != null) {
      add(at, "the type is written as `" + Spelling.of(written) + "`, but " + fault, seen);
    }
  }

  private void add(Node at, String text, Sighting seen) {
    findings.add(
        Message.warning("contradicted-by-run", Place.of(at), text + " in a recorded run")
            .withNote("this place was " + seen.inWords(), null)
            .withHelp("correct the type, or the code that gave the value"));
  }
}
