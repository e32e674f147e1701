package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a class that extends an emitter an {@code on} and a {@code once} for the events that it
 * emits.
 */
final class EmittedEvents {
  private final Facts facts;

  /** The calls of {@code emit} with a literal name, by the class of their receiver. */
  private final Map<Declaration, List<Node>> emissions = new HashMap<>();

  private final Map<Declaration, Optional<Type>> maps = new HashMap<>();

  EmittedEvents(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      for (Node call : unit.isMigrated() ? unit.syntax().nodes(Kind.CALL) : List.<Node>of()) {
        Node callee = call.child(Role.CALLEE);
        Node name = call.find(Role.ARGUMENT);
        if (SyntaxQuestions.isMember(callee, "emit") && name != null && name.is(Kind.STRING)) {
          for (Type receiver :
              Types.alternatives(facts.solution().typeAt(callee.child(Role.OBJECT)))) {
            if (receiver instanceof Type.Named named) {
              emissions.computeIfAbsent(named.declaration(), unused -> new ArrayList<>()).add(call);
            }
          }
        }
      }
    }
  }

  /** The methods to add to the class; none unless it emits an event that its bases lack. */
  List<Property> listeningMethods(Declaration owner) {
    Type map = mapOf(owner);
    return map == null
        ? List.of()
        : Stream.of("on", "once")
            .filter(
                name ->
                    facts.algebra().property(Kinds.instanceOf(owner), name) != null
                        && Kinds.membersOf(owner.body()).named(name) == null)
            .map(name -> new Property(name, overloadsFor(map), false, false, true))
            .toList();
  }

  /** The interface that has the arguments of each event under its name. */
  private @Nullable Type mapOf(Declaration owner) {
    if (!maps.containsKey(owner)) {
      maps.put(owner, Optional.empty());
      maps.put(owner, Optional.ofNullable(declareMap(owner)));
    }
    return maps.getOrDefault(owner, Optional.empty()).orElse(null);
  }

  private @Nullable Type declareMap(Declaration owner) {
    Property on =
        emissions.containsKey(owner)
            ? facts.algebra().property(Kinds.instanceOf(owner), "on")
            : null;
    if (on == null
        || Kinds.membersOf(owner.body()).named("on") != null
        || !(owner.home() instanceof Declaration.Home.Code code)) {
      return null;
    }
    List<Type> inherited =
        ancestorsOf(owner).map(this::mapOf).filter(Objects::nonNull).limit(1).toList();
    Map<String, Type> events = inherited.isEmpty() ? declaredBy(on) : new LinkedHashMap<>();
    int declared = events.size();
    emissions.getOrDefault(owner, List.of()).stream()
        .collect(
            Collectors.groupingBy(
                it -> it.child(Role.ARGUMENT).text(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, calls) -> {
              if (inherited.stream()
                  .allMatch(it -> facts.algebra().members(it).named(name) == null)) {
                events.putIfAbsent(name, payload(calls));
              }
            });
    if (events.size() == declared) {
      return null;
    }
    InferredDeclaration map =
        new InferredDeclaration(
            owner.name() + "Events",
            Declaration.Form.INTERFACE,
            new Declaration.Home.Invented(code.node()));
    map.define(
        inherited,
        Types.object(
            events.entrySet().stream()
                .map(it -> Property.of(it.getKey(), it.getValue()))
                .toList()));
    return new Type.Named(map, List.of());
  }

  private static Stream<Declaration> ancestorsOf(Declaration owner) {
    Set<Declaration> seen = new HashSet<>();
    return Stream.iterate(
            owner,
            it -> it != null && seen.add(it),
            it ->
                it.bases().stream().findFirst().orElse(null) instanceof Type.Named base
                    ? base.declaration()
                    : null)
        .skip(1);
  }

  /** The events that a base has overloads for, which an override would hide. */
  private Map<String, Type> declaredBy(Property on) {
    Map<String, Type> events = new LinkedHashMap<>();
    for (Signature signature : facts.algebra().calls(on.type())) {
      if (signature.parameters().size() == 2
          && signature.parameters().get(0).type() instanceof Type.Literal name) {
        for (Signature listener : facts.algebra().calls(signature.parameters().get(1).type())) {
          events.putIfAbsent(name.value(), new Type.Tuple(listener.parameters(), false));
        }
      }
    }
    return events;
  }

  /** The arguments that a listener gets. One that only some calls pass is optional. */
  private Type payload(List<Node> calls) {
    List<List<Node>> lists = calls.stream().map(it -> it.children(Role.ARGUMENT)).toList();
    if (lists.stream().flatMap(List::stream).anyMatch(it -> it.is(Kind.SPREAD))) {
      return Types.array(Type.Primitive.ANY);
    }
    List<Parameter> elements = new ArrayList<>();
    for (int i = 1; i < lists.stream().mapToInt(List::size).max().orElse(0); i++) {
      int position = i;
      List<Node> given =
          lists.stream().filter(it -> position < it.size()).map(it -> it.get(position)).toList();
      Type type =
          Types.union(
              given.stream().map(it -> Kinds.widened(facts.solution().typeAt(it))).toList());
      String name =
          given.stream()
              .filter(it -> it.is(Kind.IDENTIFIER) || it.is(Kind.MEMBER))
              .map(Node::text)
              .filter(it -> Bodies.isVariableName(it) && !it.equals("undefined"))
              .findFirst()
              .orElse("");
      elements.add(new Parameter(name, type, given.size() < lists.size(), false));
    }
    return new Type.Tuple(List.copyOf(elements), false);
  }

  /** The second overload stays, since callers and computed names may emit other events. */
  private static Type overloadsFor(Type map) {
    Type.Variable event = new Type.Variable("E");
    event.bound(new Type.KeyOf(map), null);
    return Kinds.overloaded(
        List.of(
            listening(List.of(event), event, new Type.Indexed(map, event)),
            listening(
                List.of(),
                Types.union(Type.Primitive.STRING, Type.Primitive.SYMBOL),
                Types.array(Type.Primitive.ANY))));
  }

  private static Signature listening(List<Type.Variable> variables, Type event, Type arguments) {
    Signature listener =
        new Signature(
            List.of(),
            null,
            List.of(new Parameter("args", arguments, false, true)),
            Type.Primitive.VOID);
    return new Signature(
        variables,
        null,
        List.of(Parameter.of("event", event), Parameter.of("listener", Types.function(listener))),
        new Type.This());
  }
}
