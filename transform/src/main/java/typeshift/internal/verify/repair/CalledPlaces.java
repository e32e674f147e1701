package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Lets a parameter, variable or member that holds a function take what it is really given, where it
 * would be cast for a call, or an argument for it.
 */
final class CalledPlaces {
  private static final int WIDEST_UNION = 3;

  private final Scene scene;
  private final Claims claims;
  private final FunctionUses uses;

  CalledPlaces(Scene scene, Claims claims, FunctionUses uses) {
    this.uses = uses;
    this.scene = scene;
    this.claims = claims;
  }

  /** Places of one type hand their functions to each other, so they change together. */
  List<Trial> find() {
    Map<Type, List<Claim>> byType = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Holder holder = Holder.of(functionOf(claim), scene);
      Type held = holder == null ? Type.Primitive.ANY : scene.present(holder.type());
      if (Kinds.onlyCalls(bodyOf(held)).size() == 1
          && !namesFunction(functionOf(claim))
          && passedBy(claim) != null) {
        byType.computeIfAbsent(held, unused -> new ArrayList<>()).add(claim);
      }
    }
    Map<Type, List<Choice.Annotate>> slots = new HashMap<>();
    for (Choice choice : scene.choices().all()) {
      if (choice instanceof Choice.Annotate slot && slot.type() != null) {
        slots.computeIfAbsent(Kinds.present(slot.type()), unused -> new ArrayList<>()).add(slot);
      }
    }
    return byType.entrySet().stream()
        .map(it -> trial(it.getKey(), it.getValue(), slots.getOrDefault(it.getKey(), List.of())))
        .filter(Objects::nonNull)
        .toList();
  }

  /** In {@code var f = function () {}}, the function's own parameters are what must change. */
  private boolean namesFunction(Node name) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    Node holder = symbol == null || symbol.isReassigned() ? name : symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    return value != null
        && SyntaxQuestions.isFunctionValue(value)
        && scene.written(Slot.value(holder)) == null;
  }

  /** The type itself, or what it names if a comment that nothing checks defines it. */
  private Type bodyOf(Type type) {
    if (!(type instanceof Type.Named named
        && named.arguments().isEmpty()
        && named.declaration().home() instanceof Declaration.Home.Doc doc
        && scene.isEditable(doc.file().root())
        && !scene.library().isChecked(doc.file().root()))) {
      return type;
    }
    return scene.choices().find(named.declaration()) instanceof Choice.Redefine change
        ? change.type()
        : scene.algebra().bodyOf(named.declaration());
  }

  private boolean isFunctionCast(Claim claim) {
    return claim.isCast() && Kinds.onlyCalls(lastPart(claim.type())).size() == 1;
  }

  private Type lastPart(Type cast) {
    return scene.present(cast) instanceof Type.Intersection all
        ? all.members().get(all.members().size() - 1)
        : scene.present(cast);
  }

  /** The function whose calls the assertion is about. */
  private Node functionOf(Claim claim) {
    Node node = claim.node();
    return node.role() == Role.ARGUMENT && node.parent().is(Kind.CALL) && !isFunctionCast(claim)
        ? node.parent().child(Role.CALLEE)
        : node;
  }

  /** What the function is given at each position; {@code never} where that is not at issue. */
  private @Nullable List<Type> passedBy(Claim claim) {
    if (isFunctionCast(claim)) {
      List<Parameter> all = Kinds.onlyCalls(lastPart(claim.type())).get(0).parameters();
      return all.stream().anyMatch(Parameter::rest)
          ? null
          : all.stream()
              .map(it -> it.optional() ? Kinds.orUndefined(it.type()) : it.type())
              .toList();
    }
    Node node = claim.node();
    if (functionOf(claim).equals(node)
        || !(claims.isDenied(claim) || claims.seen(claim) == Type.Primitive.UNKNOWN)) {
      return null;
    }
    int index = node.parent().children(Role.ARGUMENT).indexOf(node);
    List<Type> passed = new ArrayList<>(Collections.nCopies(index, Type.Primitive.NEVER));
    passed.add(Kinds.widened(claims.seen(claim)));
    return passed;
  }

  private @Nullable Trial trial(Type held, List<Claim> group, List<Choice.Annotate> alike) {
    Signature own = Kinds.onlyCalls(bodyOf(held)).get(0);
    List<Parameter> parameters = new ArrayList<>(own.parameters());
    List<Claim> served = new ArrayList<>();
    for (Claim claim : group) {
      List<Parameter> wider = wider(parameters, claim);
      if (wider != null) {
        parameters = wider;
        served.add(claim);
      }
    }
    if (parameters.equals(own.parameters())) {
      return null;
    }
    Type type =
        Types.function(
            new Signature(own.typeParameters(), own.thisType(), parameters, own.result()));
    List<Choice> changes = new ArrayList<>();
    List<Node> places = new ArrayList<>();
    alike.forEach(slot -> places.addAll(usesOf(slot.node())));
    // A caller whose function does not suit the new type is traced by way of the callee.
    served.stream()
        .map(it -> claims.view().facts().symbolOf(functionOf(it)))
        .filter(it -> it != null && it.form() == Symbol.Form.PARAMETER)
        .forEach(it -> places.add(it.owner()));
    for (Claim claim : served) {
      for (Node function : functionsIn(functionOf(claim))) {
        conform(function, own, parameters, changes, places);
      }
    }
    if (held instanceof Type.Named named) {
      changes.add(new Choice.Redefine(named.declaration(), type));
      return Trial.replacing(served, changes, places).trading();
    }
    alike.forEach(
        it -> changes.add(new Choice.Annotate(it.slot(), keepingAbsence(it.type(), type))));
    for (Claim table : claims.all()) {
      if (table.chain().size() == 1
          && table.type() instanceof Type.Named record
          && record.arguments().contains(held)) {
        changes.add(
            new Choice.Cast(
                table.node(), List.of(Parts.map(record, it -> it.equals(held) ? type : it))));
        places.add(table.node());
      }
    }
    for (Claim claim : served) {
      Node function = functionOf(claim);
      for (Node argument : argumentsFor(function)) {
        Holder source = argument.is(Kind.MEMBER) ? Holder.of(argument, scene) : null;
        if (source != null && scene.present(source.type()).equals(held)) {
          changes.addAll(source.as(keepingAbsence(source.type(), type)).repairs());
          places.addAll(scene.membersNamed(argument.text()));
        }
      }
      Holder holder = Objects.requireNonNull(Holder.of(function, scene));
      Choice declared = inMethodOf(function, held, type);
      changes.addAll(
          declared != null
              ? List.of(declared)
              : holder.as(keepingAbsence(holder.type(), type)).repairs());
      places.addAll(
          function.is(Kind.MEMBER) ? scene.membersNamed(function.text()) : List.of(function));
    }
    return Trial.replacing(served, changes, places).trading();
  }

  /** Where a comment types a parameter, only the calls tell which functions it gets. */
  private List<Node> functionsIn(Node place) {
    return Stream.concat(Stream.of(place), argumentsFor(place).stream())
        .flatMap(it -> uses.functionsAt(it).stream())
        .toList();
  }

  /** What the calls pass, if the name is a parameter's. */
  private List<Node> argumentsFor(Node name) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    if (symbol == null || symbol.form() != Symbol.Form.PARAMETER) {
      return List.of();
    }
    int index = SyntaxQuestions.parametersOf(symbol.owner()).indexOf(symbol.declaration().parent());
    return uses.callsOf(symbol.owner()).stream()
        .map(call -> call.children(Role.ARGUMENT))
        .filter(arguments -> index >= 0 && index < arguments.size())
        .map(arguments -> arguments.get(index))
        .toList();
  }

  /** A function of the project that gets to the place is given the same values. */
  private void conform(
      Node function,
      Signature old,
      List<Parameter> wider,
      List<Choice> changes,
      List<Node> places) {
    List<Node> own =
        function.kind().isFunction() ? SyntaxQuestions.parametersOf(function) : List.of();
    for (int i = 0; i < Math.min(own.size(), old.parameters().size()); i++) {
      Slot slot = Slot.value(own.get(i));
      Type type = wider.get(i).type();
      if (old.parameters().get(i).type().equals(scene.written(slot))
          && !type.equals(scene.written(slot))
          && Holder.isFree(own.get(i), scene)) {
        changes.add(new Choice.Annotate(slot, type));
        places.addAll(usesOf(own.get(i)));
      }
    }
  }

  /** The parameter of a method of a declared class or an interface has its type from there. */
  private @Nullable Choice inMethodOf(Node name, Type held, Type type) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    if (symbol == null || symbol.form() != Symbol.Form.PARAMETER) {
      return null;
    }
    OwnMember method = OwnMember.holding(symbol.owner(), scene);
    if (method == null) {
      return null;
    }
    List<Signature> old = Kinds.onlyCalls(method.property().type());
    List<Signature> changed = old.stream().map(it -> replaced(it, held, type)).toList();
    return changed.equals(old)
        ? null
        : method.as(Writable.retyped(method.property(), Kinds.overloaded(changed)));
  }

  private static Signature replaced(Signature own, Type held, Type type) {
    List<Parameter> parameters =
        own.parameters().stream()
            .map(
                it ->
                    Kinds.present(it.type()).equals(held)
                        ? new Parameter(
                            it.name(), keepingAbsence(it.type(), type), it.optional(), it.rest())
                        : it)
            .toList();
    return new Signature(own.typeParameters(), own.thisType(), parameters, own.result());
  }

  private static Type keepingAbsence(@Nullable Type old, Type type) {
    return old == null ? type : Types.union(type, Types.filter(old, Kinds::isNullish));
  }

  private List<Node> usesOf(Node declaration) {
    Node name = declaration.find(Role.TARGET);
    Symbol symbol =
        name != null && name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    List<Node> uses = new ArrayList<>(symbol == null ? List.of() : symbol.references());
    uses.add(declaration.is(Kind.PARAMETER) ? declaration.enclosingFunction() : declaration);
    return uses;
  }

  /** No caller's function gets there, so tsc can tell whether each takes anything. */
  private boolean holdsOnlyOwn(Node place) {
    // A guess beside one function is a caller's replacement for that default.
    return uses.functionsAt(place).size() > (scene.solution().isGuessed(place) ? 1 : 0);
  }

  /** Null where a parameter would say too little afterwards. */
  private @Nullable List<Parameter> wider(List<Parameter> old, Claim claim) {
    List<Type> passed = Objects.requireNonNull(passedBy(claim));
    List<Parameter> all = new ArrayList<>(old);
    if (old.stream().anyMatch(Parameter::rest)
        || (!isFunctionCast(claim) && passed.size() > old.size())) {
      return null;
    }
    for (int i = 0; i < passed.size(); i++) {
      Type more = passed.get(i);
      if (i >= old.size()) {
        String name = Kinds.onlyCalls(lastPart(claim.type())).get(0).parameters().get(i).name();
        boolean isFree = all.stream().noneMatch(it -> it.name().equals(name));
        all.add(new Parameter(isFree ? name : name + i, Kinds.defined(more), true, false));
        continue;
      }
      Parameter it = old.get(i);
      Type added = Types.filter(more, part -> !scene.algebra().isAssignable(part, it.type()));
      Type type = Types.union(it.type(), added);
      if (more == Type.Primitive.UNKNOWN
          && !isFunctionCast(claim)
          && holdsOnlyOwn(functionOf(claim))) {
        type = more;
      } else if (added != Type.Primitive.NEVER
          && (!Scene.isKnown(added)
              || Writable.mentionsVariable(added)
              || Types.alternatives(Kinds.present(type)).size() > WIDEST_UNION)) {
        return null;
      }
      all.set(
          i,
          new Parameter(
              it.name(), it.optional() ? Kinds.defined(type) : type, it.optional(), false));
    }
    return all;
  }
}
