package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** An object is indexed by a key that its type does not allow: the key or the object is cast. */
final class ComputedKey implements RepairRule {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");

  @Override
  public Set<Integer> codes() {
    return Set.of(2536, 2537, 2542, 2862, 7015, 7052, 7053);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    boolean marksKey = fault.code() == 7015 || !marked.is(Kind.INDEX);
    Node access = marksKey ? marked.withParentheses().parent() : marked;
    if (!access.is(Kind.INDEX)) {
      return;
    }
    Node object = access.child(Role.OBJECT);
    Node key = access.child(Role.KEY);
    Type seen = scene.seen(objectText(fault), object);
    Demands demands = new Demands(scene);
    Type.Primitive kind = demands.keyOf(access);
    if (fault.code() == 7015 && kind == Type.Primitive.NUMBER) {
      Casts.add(key, scene.solved(key), kind, scene, fixes);
    }
    Type.Primitive needed = fault.code() == 7015 ? Type.Primitive.STRING : kind;
    Casts.narrow(object, seen, type -> scene.algebra().indexed(type, needed) != null, scene, fixes);
    if (fault.code() == 7015) {
      Type alternatives = scene.narrow(scene.solved(key), type -> type == Type.Primitive.NUMBER);
      Casts.add(key, scene.solved(key), alternatives, scene, fixes);
    } else if (kind == Type.Primitive.STRING && takesOwnKeys(access, seen, scene)) {
      fixes.add(Fix.cast(key, keysOf(object, seen, scene)));
    }
    Type keys = fault.code() == 7053 ? scene.read(fault.quoted(1), key) : null;
    boolean isPlain = keys == null || Kinds.widened(keys) == needed || !Scene.isKnown(keys);
    Type index = isPlain ? needed : scene.global("PropertyKey");
    // A function that is stored there states its own type, and a test needs none.
    Node stored = access.role() == Role.TARGET ? access.parent().find(Role.VALUE) : null;
    boolean takesAny =
        stored != null ? SyntaxQuestions.isFunctionValue(stored) : isCondition(access);
    Type record =
        scene.global("Record", index, takesAny ? Type.Primitive.UNKNOWN : demands.valueOf(access));
    if (Targets.isAssigned(access)
        && scene.present(seen) instanceof Type.Variable
        && Edits.canCast(object)) {
      // Nothing can be written to a member of `T & Record<…>`.
      fixes.add(Fix.cast(object, record));
    }
    Casts.extend(object, seen, record, scene, fixes);
  }

  /** Whether only its truth matters, and nothing below the test relies on its type. */
  private static boolean isCondition(Node access) {
    Node test = access.parent().text().equals("!") ? access.parent() : access;
    if (test.role() != Role.TEST) {
      return false;
    }
    List<Node> reads = new ArrayList<>();
    test.parent()
        .forEach(
            it -> {
              if (it.is(Kind.INDEX) && it.source().equals(access.source())) {
                reads.add(it);
              }
            });
    return reads.size() == 1;
  }

  private static String objectText(Fault fault) {
    return switch (fault.code()) {
      case 7053 -> fault.quoted(2);
      case 2536, 7052, 2339, 2551 -> fault.quoted(1);
      case 7015 -> "";
      default -> fault.quoted(0);
    };
  }

  /** A read by any own key gives the union of the properties; a write must suit them all. */
  private static boolean takesOwnKeys(Node access, Type object, Scene scene) {
    Node key = access.child(Role.KEY);
    if (key.is(Kind.STRING) || !Edits.canCast(key) || !scene.isObject(scene.present(object))) {
      return false;
    }
    List<Property> properties = scene.algebra().members(scene.present(object)).properties();
    if (!mayBeOwnKey(access, scene.present(object), scene)) {
      return false;
    }
    long kinds = properties.stream().map(it -> Kinds.widened(it.type())).distinct().count();
    boolean isUsedFurther =
        Targets.isAssigned(access) || access.role() == Role.CALLEE || access.role() == Role.OBJECT;
    boolean isDeleted = access.parent().is(Kind.UNARY) && access.parent().text().equals("delete");
    return !isDeleted && (kinds == 1 || (kinds > 1 && !isUsedFurther));
  }

  /** Not if inference knows of another key, or the code asks whether the entry is there. */
  private static boolean mayBeOwnKey(Node access, Type object, Scene scene) {
    Type solved = scene.present(scene.solved(access.child(Role.OBJECT)));
    if (object instanceof Type.Structure
        && (solved == Type.Primitive.UNKNOWN
            || (Scene.isKnown(solved)
                && scene.algebra().indexed(solved, Type.Primitive.STRING) != null))) {
      // tsc goes by one literal, where other objects come too.
      return false;
    }
    List<Type> keys = Types.alternatives(scene.present(scene.solved(access.child(Role.KEY))));
    return keys.stream().allMatch(Type.Literal.class::isInstance)
        ? keys.stream().allMatch(it -> scene.has(object, ((Type.Literal) it).value()))
        : !SyntaxQuestions.isTested(access) || access.parent().text().matches("typeof|[!=]==?");
  }

  private static Type keysOf(Node object, Type type, Scene scene) {
    Type present = scene.present(type);
    boolean isNamed = present instanceof Type.Named || present instanceof Type.Variable;
    return isNamed || !Expressions.isPath(object)
        ? new Type.KeyOf(present)
        : new Type.Opaque(TEMPLATES.render("keyOfValue", object.source()));
  }
}
