package typeshift.internal.infer.constraints;

import java.util.List;
import java.util.function.Predicate;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/** Lets through the values that one side of a test can have. */
record Narrowing(Flow flow, Frame frame, Op op, Cell in, Cell out) {
  void apply() {
    Test test = op.test();
    switch (test.form()) {
      case TRUTHY -> truthy(test.holds());
      case TAGGED -> tagged(test);
      case HAS -> has(test);
      case EQUALS -> equal(test);
      case INSTANCE, PASSES -> flow.net.later(Stage.LOOKUP, op.node(), () -> ask(test));
      default -> check(flow.predicates.of(test, frame), test.holds());
    }
  }

  private void ask(Test test) {
    List<Check> kinds = test.holds() ? flow.predicates.kindsOf(test, frame) : List.of();
    if (kinds.isEmpty()) {
      check(flow.predicates.of(test, frame), test.holds());
    }
    kinds.forEach(kind -> check(kind, true));
  }

  private void pass(Atom atom) {
    flow.net.add(out, atom, in);
  }

  private void check(Check check, boolean holds) {
    Atom kind = check.kind();
    int present = check.sorts() & Sort.PRESENT;
    if (present == 0 && (holds || op.node().parent().has(Flag.OPTIONAL))) {
      // An optional chain is mostly written for what may be left out, and not for null.
      in.use(new Use.Probed(op, holds ? check.sorts() : Sort.UNDEFINED, false));
    } else if (holds && present != Sort.PRESENT) {
      in.use(new Use.Tested(op, present, kind, out));
    }
    if (kind == null && holds && check.sorts() == Sort.ARRAY) {
      filter(Sort.ARRAY, atom -> Sort.meet(atom.sort(), Sort.ARRAY) && !isElementBeside(atom));
    } else if (kind == null) {
      flow.net.edge(
          in, out, holds ? check.sorts() : check.exact() ? Sort.ALL & ~check.sorts() : Sort.ALL);
    } else if (holds) {
      flow.net.watch(
          in,
          atom -> {
            if (flow.predicates.isOfKind(atom, kind)) {
              pass(atom);
            } else if (atom.isOpen() || flow.predicates.isOfKind(kind, atom)) {
              pass(kind);
            }
          });
    } else {
      filter(Sort.ALL, atom -> !check.exact() || !flow.predicates.isOfKind(atom, kind));
    }
  }

  /** Of {@code T | T[]}, tsc takes only the second for an array. */
  private boolean isElementBeside(Atom atom) {
    return atom.isOpen()
        && in.objects(Obj.Form.ARRAY).stream()
            .anyMatch(list -> list.entries != null && list.entries.stored.holds(atom));
  }

  private void filter(int mask, Predicate<Atom> passes) {
    flow.net.leadsTo(in, out, mask);
    flow.net.watch(
        in,
        atom -> {
          if (passes.test(atom)) {
            pass(atom);
          }
        });
  }

  private static boolean isLiteral(Atom atom, Type literal) {
    return atom instanceof Known known && known.type().equals(literal);
  }

  private void truthy(boolean holds) {
    if (holds) {
      Type no = new Type.Literal(Type.Primitive.BOOLEAN, "false");
      filter(Sort.PRESENT, atom -> !atom.is(Sort.NULLISH) && !isLiteral(atom, no));
      return;
    }
    in.use(new Use.Probed(op, Sort.NULLISH, true));
    flow.net.edge(in, out, Sort.NULLISH);
    boolean isValueOfAnd =
        op.users().stream().anyMatch(user -> user.is(Code.PHI) && user.node().text().equals("&&"));
    flow.net.watch(
        in,
        atom -> {
          if (atom.is(Sort.BOOLEAN | Sort.NUMBER | Sort.STRING)) {
            pass(isValueOfAnd ? flow.knowns.of(falsy(atom.sort())) : atom);
          }
        });
  }

  private static Type falsy(int sort) {
    return switch (sort) {
      case Sort.BOOLEAN -> new Type.Literal(Type.Primitive.BOOLEAN, "false");
      case Sort.NUMBER -> new Type.Literal(Type.Primitive.NUMBER, "0");
      default -> new Type.Literal(Type.Primitive.STRING, "");
    };
  }

  private void equal(Test test) {
    Check check = flow.predicates.of(test, frame);
    Type constant = test.operand().origin().constant();
    if (check.exact()) {
      check(check, test.holds());
    } else if (test.holds()) {
      Atom literal = constant instanceof Type.Literal ? flow.knowns.soft(constant) : null;
      in.use(new Use.Tested(op, check.sorts(), literal, out));
      flow.net.edge(in, out, check.sorts());
    } else {
      filter(Sort.ALL, atom -> !(constant instanceof Type.Literal && isLiteral(atom, constant)));
    }
  }

  private void has(Test test) {
    if (!test.holds()) {
      lacks(test.name());
      return;
    }
    filter(
        Sort.PRESENT,
        atom ->
            !atom.is(Sort.NULLISH)
                && (!atom.is(Sort.PRIMITIVE | Sort.ARRAY)
                    || flow.heap.provides(atom, test.name())));
    if (!op.node().parent().is(Kind.MEMBER) || op.node().parent().text().equals("hasOwnProperty")) {
      Cell value = flow.net.cell(op.node());
      value.use(new Use.Probed(op, Sort.UNDEFINED, false));
      flow.reads.read(op, in, test.name(), value);
    }
  }

  /** Where {@code typeof x.send} is not a function, x is of no class with that method. */
  private void lacks(String name) {
    if (!op.node().parent().is(Kind.MEMBER) || !op.node().parent().text().equals(name)) {
      flow.net.edge(in, out);
      return;
    }
    flow.net.leadsTo(in, out, Sort.ALL);
    flow.net.watch(
        in,
        atom -> {
          if (atom instanceof Obj obj && obj.is(Obj.Form.INSTANCE)) {
            flow.net.later(Stage.LOOKUP, op.node(), () -> passWithoutMethod(obj, name));
          } else {
            pass(atom);
          }
        });
  }

  private void passWithoutMethod(Obj instance, String name) {
    PropertySlot slot = instance.provider(name);
    if (slot == null || !slot.isShared || slot.stored.sorts() != Sort.FUNCTION) {
      pass(instance);
    }
  }

  private void tagged(Test test) {
    Type tag = test.operand().origin().constant();
    flow.net.leadsTo(in, out, Sort.ALL);
    if (test.holds() && flow.knowns.sortOf(tag) == Sort.STRING) {
      in.use(new Use.Tagged(op, test.name(), tag, out));
    }
    flow.net.watch(
        in,
        atom -> {
          if (atom instanceof Known known && known.is(Sort.RECORD) && test.holds()) {
            taggedAlternatives(known, test.name(), tag);
          } else if (atom instanceof Obj obj
              && (obj.maker != null || obj.isVariant)
              && obj.is(Obj.Form.PLAIN)) {
            flow.net.later(Stage.LOOKUP, op.node(), () -> taggedObject(obj, test, tag));
          } else {
            pass(atom);
          }
        });
  }

  private void taggedAlternatives(Known known, String name, Type tag) {
    if (!(flow.algebra.unfold(known.type()) instanceof Type.Union union)) {
      pass(known);
      return;
    }
    for (Type option : union.members()) {
      Type member = flow.knowns.member(option, name);
      if (member != null && flow.algebra.isAssignable(tag, member)) {
        pass(flow.knowns.of(option));
      }
    }
  }

  private void taggedObject(Obj obj, Test test, Type tag) {
    PropertySlot slot = obj.defined(test.name());
    if (slot == null) {
      pass(obj);
      return;
    }
    flow.net.watch(
        slot.stored,
        value -> {
          boolean isTag = isLiteral(value, tag);
          boolean isOther =
              value instanceof Known known && known.type() instanceof Type.Literal && !isTag;
          if (test.holds() ? !isOther : !isTag) {
            pass(obj);
          }
        });
  }
}
