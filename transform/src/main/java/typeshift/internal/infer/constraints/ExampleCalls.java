package typeshift.internal.infer.constraints;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The calls in a README's examples, and in tests that stay as they are. They are held against the
 * types that the code alone gave, and only ever widen them: by a kind of value, or by making a
 * parameter or a property optional. So {@code wrap(5)} leaves a generic parameter generic, and a
 * misspelled method adds no member. For that, the examples stay out of the network, and are
 * followed through it by their syntax.
 */
public final class ExampleCalls implements EvidenceSource {
  private final List<Unit> examples;

  /** The examples come on top of the project's own, and load its files by relative paths. */
  public ExampleCalls(List<Unit> examples) {
    this.examples = examples;
  }

  @Override
  public void supply(Flow flow, EvidenceIntake intake) {
    for (Unit first : flow.program.units().stream().limit(1).toList()) {
      for (Unit example :
          Stream.concat(
                  examples.stream(), flow.program.units().stream().filter(flow.program::isExample))
              .toList()) {
        flow.net.later(
            Stage.EXAMPLES, first.root(), new Reader(flow, new ExampleValues(flow, example))::read);
      }
    }
  }

  private record Reader(Flow flow, ExampleValues values) {
    void read() {
      values
          .example()
          .root()
          .forEach(
              node -> {
                List<Obj> callees =
                    node.is(Kind.CALL) || node.is(Kind.NEW)
                        ? values.of(node.child(Role.CALLEE))
                        : List.of();
                if (callees.size() == 1
                    && callees.get(0).callable != null
                    && !ExpectedFailures.covers(node)) {
                  call(callees.get(0).callable, node.children(Role.ARGUMENT));
                }
              });
    }

    private void call(Callable callable, List<Node> arguments) {
      Body body = callable.body;
      if (body == null || arguments.stream().anyMatch(it -> it.is(Kind.SPREAD))) {
        return;
      }
      for (Op parameter : body.hasFailed() ? List.<Op>of() : body.parameters()) {
        Cell slot = flow.frames.cell(flow.frames.of(callable), parameter);
        if (parameter.node().has(Flag.REST) || parameter.node().find(Role.TYPE) != null) {
          continue;
        }
        if (parameter.index() < arguments.size()) {
          admit(slot, arguments.get(parameter.index()), 0);
        } else {
          flow.evidence.admit(slot, Type.Primitive.UNDEFINED);
        }
      }
    }

    private void admit(Cell slot, Node argument, int depth) {
      Node value = values.literalBehind(argument);
      Type kind = kindOf(value);
      if (kind == null
          || slot.isVacant()
          || slot.isOpen()
          || depth > Limits.LEVELS_OF_GUESSED_OBJECT) {
        return;
      }
      // An interface may be satisfied by a string, an array or a function as well as by an object.
      int admitted =
          slot.atoms().stream()
              .mapToInt(
                  it -> it instanceof Known known ? flow.knowns.admitted(known.type()) : it.sort())
              .reduce(0, (a, b) -> a | b);
      if (!Sort.meet(flow.knowns.sortOf(kind), admitted)) {
        flow.evidence.admit(slot, kind);
      } else if (value.is(Kind.OBJECT)) {
        slot.objects(Obj.Form.PLAIN).stream()
            .max(
                Comparator.comparingLong(
                    it ->
                        value.children().stream()
                            .filter(item -> it.defined(keyOf(item)) != null)
                            .count()))
            .ifPresent(shape -> admitParts(shape, value, depth));
      } else if (value.is(Kind.ARRAY)) {
        for (Obj list : slot.objects(Obj.Form.ARRAY)) {
          if (list.entries != null && list.slots.isEmpty()) {
            Cell elements = list.entries.stored;
            value.children().forEach(item -> admit(elements, item, depth + 1));
          }
        }
      }
    }

    private void admitParts(Obj shape, Node literal, int depth) {
      boolean isComplete = literal.children().stream().noneMatch(it -> keyOf(it).isEmpty());
      for (PropertySlot slot : List.copyOf(shape.slots.values())) {
        Node given =
            literal.children().stream()
                .filter(it -> keyOf(it).equals(slot.name))
                .findFirst()
                .orElse(null);
        if (given != null) {
          admit(slot.stored, given.is(Kind.PROPERTY) ? given.child(Role.VALUE) : given, depth + 1);
        } else if (isComplete && slot.isDefined()) {
          slot.optional = true;
        }
      }
    }

    private static String keyOf(Node item) {
      Node key = item.find(Role.KEY);
      return key == null || key.is(Kind.COMPUTED_KEY) ? "" : key.text();
    }

    /**
     * The class of {@code new Date()} or {@code Buffer.from(…)}; null unless it is a plain global
     * one.
     */
    private @Nullable Type instanceMadeBy(Node call) {
      Node callee = call.child(Role.CALLEE);
      Node name =
          call.is(Kind.NEW)
              ? callee
              : callee.is(Kind.MEMBER) && callee.text().equals("from")
                  ? callee.child(Role.OBJECT)
                  : call;
      Declaration global =
          name.is(Kind.IDENTIFIER) && values.example().bindings().symbolOf(name) == null
              ? flow.library.globalType(name.text())
              : null;
      return global != null
              && global.typeParameters().stream().allMatch(it -> it.fallback() != null)
          ? flow.knowns.global(name.text())
          : null;
    }

    /** The widest type of the literal's kind; null for any other expression. */
    private @Nullable Type kindOf(Node value) {
      return switch (value.kind()) {
        case STRING, TEMPLATE -> Type.Primitive.STRING;
        case NUMBER -> Type.Primitive.NUMBER;
        case BIGINT -> Type.Primitive.BIGINT;
        case BOOLEAN -> Type.Primitive.BOOLEAN;
        case NULL -> Type.Primitive.NULL;
        case REGEX -> flow.knowns.global("RegExp");
        case OBJECT -> Type.Primitive.OBJECT;
        case NEW, CALL -> instanceMadeBy(value);
        case ARRAY -> {
          List<Type> items =
              value.children().stream()
                  .map(it -> Objects.requireNonNullElse(kindOf(it), Type.Primitive.UNKNOWN))
                  .toList();
          yield Types.array(items.isEmpty() ? Type.Primitive.UNKNOWN : Types.union(items));
        }
        case ARROW, FUNCTION_EXPRESSION, FUNCTION_DECLARATION, METHOD ->
            Types.function(Signature.ANY_FUNCTION);
        default -> null;
      };
    }
  }
}
