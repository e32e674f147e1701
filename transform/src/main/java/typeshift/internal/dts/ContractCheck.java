package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Compares existing declarations with the types that the code has without them. Inferred types are
 * often narrower or wider than what people write, so only plain disagreements count: a member that
 * is not there, or kinds of value that have nothing in common.
 */
public final class ContractCheck {
  private static final int MAX_DEPTH = 6;

  private record Pair(Type declared, Type actual) {}

  private final Algebra algebra;
  private final SourceFile contract;
  private final Set<Pair> seen = new HashSet<>();
  private final Map<List<Object>, Message> findings = new LinkedHashMap<>();

  private ContractCheck(Facts facts, SourceFile contract) {
    this.algebra = facts.algebra();
    this.contract = contract;
  }

  /** The findings, each at its place in the contract. The facts must owe nothing to it. */
  public static List<Message> run(Facts facts, SourceFile contract, Unit main) {
    ContractCheck check = new ContractCheck(facts, contract);
    Type declared =
        Objects.requireNonNullElse(facts.library().exportsOf(contract.path()), Type.Primitive.ANY);
    Type actual = facts.solution().exportsOf(main);
    Property byDefault = facts.algebra().property(declared, "default");
    // What CommonJS exports is the default of an import.
    boolean isDefault =
        byDefault != null
            && !main.hasModuleSyntax()
            && facts.algebra().property(actual, "default") == null;
    Node root = contract.root();
    check.compare(
        byDefault != null && isDefault ? byDefault.type() : declared,
        actual,
        new Spot("", root, 0, true));
    List<Message> messages = new ArrayList<>(check.findings.values());
    DefinitionFinder origins = new DefinitionFinder(facts);
    for (Property export :
        isDefault ? List.<Property>of() : facts.algebra().members(actual).properties()) {
      Node origin = origins.ofExport(main, export.name());
      if (origin != null
          && !DocComments.isPrivateName(export.name())
          && !DocComments.isPrivate(origin)
          && !export.name().equals("default")
          && facts.algebra().property(declared, export.name()) == null) {
        messages.add(
            Message.info(
                "contract",
                Place.of(Finished.nameIn(origin)),
                "the code exports `" + export.name() + "`, which the contract lacks"));
      }
    }
    return messages;
  }

  /**
   * How the walk got to a slot, the nearest name of the contract that it passed, and whether the
   * package gives the value or takes it.
   */
  private record Spot(String path, Node name, int depth, boolean isGiven) {
    /** An argument goes the other way than its function. */
    Spot argument(String parameter) {
      return new Spot(path + "(" + parameter + ")", name, depth + 1, !isGiven);
    }

    Spot then(String step, Node at) {
      return new Spot(
          path.isEmpty() && step.startsWith(".") ? step.substring(1) : path + step,
          at,
          depth + 1,
          isGiven);
    }

    String subject() {
      return path.isEmpty() ? "the module" : path.equals("()") ? "the result" : "`" + path + "`";
    }
  }

  private void compare(Type declared, Type actual, Spot spot) {
    if (spot.depth() > MAX_DEPTH
        || !agree(declared, actual, spot)
        || !seen.add(new Pair(declared, actual))) {
      return;
    }
    Type promised = algebra.unfold(Kinds.present(declared));
    Type made = algebra.unfold(Kinds.present(actual));
    Type settled = Kinds.promised(promised);
    Type ownSettled = Kinds.promised(made);
    if (promised instanceof Type.ArrayOf list && made instanceof Type.ArrayOf ownList) {
      compare(list.element(), ownList.element(), spot.then("[]", spot.name()));
      return;
    } else if (settled != null && ownSettled != null) {
      compare(settled, ownSettled, spot.then(".then()", spot.name()));
      return;
    }
    if (promised instanceof Type.Union || !isOwn(made) || isLibrarys(promised)) {
      return;
    }
    for (Property member : algebra.members(promised).properties()) {
      Property own = algebra.property(made, member.name());
      Node name = nameIn(promised, member.name(), spot.name());
      if (name == null || (spot.depth() == 0 && isExportedAsType(member.name()))) {
        continue;
      }
      Spot next = spot.then("." + member.name(), name);
      if (own != null) {
        compare(member.type(), own.type(), next);
      } else if (spot.isGiven()
          && !member.optional()
          && algebra.members(made).indexes().isEmpty()) {
        report(
            next, "the contract declares " + next.subject() + ", which the code does not define");
      }
    }
    calls(algebra.calls(promised), algebra.calls(made), spot);
    calls(algebra.constructs(promised), algebra.constructs(made), spot);
  }

  /** Overloads are compared together, position by position. */
  private void calls(List<Signature> declared, List<Signature> actual, Spot spot) {
    if (declared.isEmpty() || actual.isEmpty()) {
      return;
    }
    for (int i = 0; i < declared.get(0).parameters().size(); i++) {
      int position = i;
      Function<List<Signature>, Type> taken =
          all ->
              Types.union(
                  all.stream()
                      .map(it -> Kinds.parameterAt(it, position))
                      .filter(Objects::nonNull)
                      .toList());
      compare(
          taken.apply(declared),
          taken.apply(actual),
          spot.argument(declared.get(0).parameters().get(i).name()));
    }
    long needed =
        actual.stream()
            .mapToLong(
                it ->
                    it.parameters().stream()
                        .filter(
                            own -> !own.optional() && !own.rest() && !Kinds.saysNothing(own.type()))
                        .count())
            .min()
            .orElse(0);
    if (spot.isGiven()
        && declared.stream()
            .allMatch(
                it ->
                    it.parameters().size() < needed
                        && it.parameters().stream().noneMatch(Parameter::rest))) {
      report(
          spot,
          "the code of "
              + spot.subject()
              + " uses "
              + needed
              + " parameters, and the contract has fewer");
    }
    Function<List<Signature>, Type> result =
        all -> Types.union(all.stream().map(it -> Kinds.returned(it.result())).toList());
    compare(result.apply(declared), result.apply(actual), spot.then("()", spot.name()));
  }

  private boolean agree(Type declared, Type actual, Spot spot) {
    if (spot.isGiven()
        && Types.alternatives(actual).contains(Type.Primitive.NULL)
        && !kindsOf(declared).isEmpty()
        && Types.alternatives(algebra.unfold(declared)).stream().noneMatch(Kinds::isNullish)) {
      report(
          spot,
          "the contract says that " + spot.subject() + " is never null, but in the code it can be");
    }
    Set<String> promised = kindsOf(declared);
    Set<String> found = kindsOf(actual);
    if (promised.isEmpty() || found.isEmpty() || !Collections.disjoint(promised, found)) {
      return true;
    }
    report(
        spot,
        "the contract says that "
            + spot.subject()
            + " is "
            + String.join(" or ", promised)
            + ", but in the code "
            + (spot.isGiven() ? "it is" : "it is used as")
            + " "
            + String.join(" or ", found));
    return false;
  }

  /** None if the type does not say. */
  private Set<String> kindsOf(Type type) {
    Set<String> kinds = new TreeSet<>();
    for (Type it : Types.alternatives(algebra.unfold(type))) {
      if (Kinds.isNullish(it) || it == Type.Primitive.NEVER) {
        continue;
      } else if (Kinds.saysNothing(it)
          || it instanceof Type.Variable
          || it instanceof Type.Opaque
          || it instanceof Type.Intersection) {
        return Set.of();
      }
      kinds.add(
          Kinds.widened(it) instanceof Type.Primitive primitive
                  && primitive != Type.Primitive.OBJECT
              ? "a " + Spelling.of(primitive)
              : "an object");
    }
    return kinds;
  }

  /** Whether the project makes the object, so that all its members are known. */
  private static boolean isOwn(Type type) {
    Declaration declaration = declarationOf(type);
    return type instanceof Type.Structure || declaration instanceof InferredDeclaration;
  }

  private static boolean isLibrarys(Type type) {
    Declaration declaration = declarationOf(type);
    return declaration != null && declaration.home() instanceof Declaration.Home.Global;
  }

  private static @Nullable Declaration declarationOf(Type type) {
    return type instanceof Type.Named named
        ? named.declaration()
        : type instanceof Type.ValueOf value ? value.declaration() : null;
  }

  /**
   * Where the contract declares the member, preferably within the owner; null if only another file
   * does.
   */
  private @Nullable Node nameIn(Type owner, String member, Node near) {
    Declaration declaration = declarationOf(owner);
    String ownerName = declaration == null ? near.text() : declaration.name();
    return contract.nodes().stream()
        .filter(
            it ->
                it.text().equals(member)
                    && (it.role() == Role.KEY
                        || (it.role() == Role.NAME && !it.parent().is(Kind.TYPE_REFERENCE))
                        || it.parent().is(Kind.DECLARATOR)))
        .min(
            Comparator.comparing(
                it ->
                    it.parent()
                        .enclosing(
                            outer ->
                                outer.find(Role.NAME) != null
                                    && outer.child(Role.NAME).text().equals(ownerName))
                        .is(Kind.PROGRAM)))
        .orElse(null);
  }

  private void report(Spot spot, String text) {
    Place place = spot.name().is(Kind.PROGRAM) ? Place.of(contract.path()) : Place.of(spot.name());
    // A member that several paths lead to is reported once.
    String slot = spot.path().substring(Math.max(0, spot.path().lastIndexOf(spot.name().text())));
    findings.putIfAbsent(
        List.of(place, slot),
        Message.warning("contract", place, text).withHelp("correct the contract, or the code"));
  }

  private boolean isExportedAsType(String name) {
    return contract.nodes(Kind.EXPORT_NAMED).stream()
        .anyMatch(
            it ->
                it.text().equals(name)
                    && (it.has(Flag.TYPE_ONLY) || it.parent().has(Flag.TYPE_ONLY)));
  }
}
