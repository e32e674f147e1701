package typeshift.internal.verify.repair;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A member does not suit the one that it overrides: one of the two gives way. */
final class BadOverride implements RepairRule {
  private static final Pattern GIVEN = Pattern.compile("too few arguments.* but got (\\d+)");

  @Override
  public Set<Integer> codes() {
    return Set.of(2415, 2416);
  }

  @Override
  public boolean mendsInsertedText() {
    return true;
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    if (marked.is(Kind.METHOD)) {
      // The error lies in an overload that was written above the method.
      marked = marked.child(Role.KEY);
    }
    Node holder = marked.kind().isClass() ? marked : marked.enclosing(it -> it.kind().isClass());
    Declaration own = holder.kind().isClass() ? scene.solution().classOf(holder) : null;
    if (own != null && !own.bases().isEmpty() && fault.line(1).contains("' is optional in type")) {
      OwnMember required =
          OwnMember.find(own.bases().get(0), Fault.quotedIn(fault.line(1)).get(0), scene);
      Optional.ofNullable(required).ifPresent(member -> fixes.add(Fix.slot(member.optional())));
    }
    List<String> types = fault.quotedNear("is not assignable to type");
    if (own == null || own.bases().isEmpty() || types.size() < 2 || fault.code() == 2415) {
      return;
    }
    Type derived = scene.read(types.get(0), marked);
    Type inherited = scene.read(types.get(1), marked);
    String name = fault.quoted(0);
    if (marked.parent().is(Kind.METHOD)) {
      onParameters(marked.parent(), fault, scene, fixes);
      if (derived != null
          && inherited != null
          && !fault.line(2).startsWith("Types of parameters")) {
        Node base = methodIn(own.bases().get(0), name, scene);
        onResult(marked.parent(), derived, base, inherited, scene, fixes);
      }
      if (inherited != null && scene.hasOverloads(marked.parent())) {
        fixes.add(
            Fix.slot(new Choice.Overloads(marked.parent(), scene.algebra().calls(inherited))));
      }
      return;
    }
    Holder inBase = Holder.ofMember(own.bases().get(0), name, scene);
    if (inBase != null && derived != null) {
      inBase.widen(derived, fixes);
    }
    Holder here = Holder.ofMember(Kinds.instanceOf(own), name, scene);
    if (here != null && inherited != null) {
      fixes.add(here.as(inherited));
    }
  }

  private static void onParameters(Node method, Fault fault, Scene scene, List<Fix> fixes) {
    List<Node> parameters = SyntaxQuestions.parametersOf(method);
    Matcher given = GIVEN.matcher(fault.line(2));
    if (given.find() && Integer.parseInt(given.group(1)) < parameters.size()) {
      Node extra = parameters.get(Integer.parseInt(given.group(1)));
      fixes.add(Fix.slot(new Choice.OptionalParameter(extra)));
    }
    List<String> names = Fault.quotedIn(fault.line(2));
    List<String> types = Fault.quotedIn(fault.line(3));
    if (!fault.line(2).startsWith("Types of parameters") || types.size() < 2) {
      return;
    }
    for (Node parameter : parameters) {
      Node name = parameter.child(Role.TARGET);
      Holder holder =
          name.text().equals(names.get(0)) && !parameter.has(Flag.REST)
              ? Holder.of(name, scene)
              : null;
      Type passed = scene.read(types.get(fault.line(3).startsWith("Property") ? 1 : 0), parameter);
      if (holder != null && passed != null) {
        holder.widen(passed, fixes);
        fixes.add(holder.as(passed));
      }
    }
  }

  private static void onResult(
      Node method,
      Type derived,
      @Nullable Node base,
      Type inherited,
      Scene scene,
      List<Fix> fixes) {
    Type own = resultOf(method, derived, scene);
    Type expected = resultOf(method, inherited, scene);
    if (own == null || expected == null) {
      return;
    }
    if (base != null && base.find(Role.TYPE) == null) {
      // A base that only throws, or returns nothing, leaves the result to its heirs.
      Type before = expected == Type.Primitive.VOID ? Type.Primitive.UNDEFINED : expected;
      Type after = own == Type.Primitive.VOID ? own : Kinds.widened(own);
      fixes.add(Fix.annotate(Slot.result(base), Types.union(before, after)));
    }
    if (method.find(Role.TYPE) == null) {
      fixes.add(Fix.annotate(Slot.result(method), expected));
    }
  }

  private static @Nullable Type resultOf(Node method, Type member, Scene scene) {
    if (method.has(Flag.GETTER)) {
      return member;
    }
    List<Type> results =
        scene.algebra().calls(member).stream().map(Signature::result).distinct().toList();
    return results.size() == 1 ? results.get(0) : null;
  }

  /** The method of that name in the nearest class of the project that has one. */
  private static @Nullable Node methodIn(Type type, String name, Scene scene) {
    Set<Declaration> visited = new HashSet<>();
    Type next = type;
    while (next instanceof Type.Named named && visited.add(named.declaration())) {
      if (named.declaration().home() instanceof Declaration.Home.Code code
          && code.node().kind().isClass()
          && scene.isEditable(code.node())) {
        for (Node member : code.node().child(Role.BODY).children()) {
          if (member.is(Kind.METHOD)
              && !member.has(Flag.SETTER)
              && name.equals(SyntaxQuestions.keyOf(member))) {
            return member;
          }
        }
      }
      next = named.declaration().bases().stream().findFirst().orElse(Type.Primitive.NEVER);
    }
    return null;
  }
}
