package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Declares the planned types that a round has used, each above its first use in its file. */
public final class Declarer {
  /** A declaration that waits to learn whether it is exported. */
  private record Pending(
      Declaration declaration, Node anchor, Function<List<String>, DeclarationText> text) {}

  private final Ledger ledger;
  private final Catalogue catalogue;
  private final Program program;
  private final Map<Declaration, List<Declaration>> mentions = new LinkedHashMap<>();
  private final List<Pending> declared = new ArrayList<>();

  private Declarer(Ledger ledger) {
    this.ledger = ledger;
    this.catalogue = ledger.catalogue();
    this.program = ledger.facts().program();
  }

  /** The edits that declare all that the ledger has used, and all that those use in turn. */
  public static List<Edit> declareAll(Ledger ledger) {
    Declarer declarer = new Declarer(ledger);
    List<Declaration> used = new ArrayList<>(new LinkedHashSet<>(ledger.takeRecent()));
    Map<Declaration, Integer> offsets = new HashMap<>();
    used.forEach(declaration -> offsets.put(declaration, declarer.anchorOf(declaration).start()));
    used.sort(Comparator.comparingInt(declaration -> offsets.getOrDefault(declaration, 0)));
    used.forEach(declarer::declare);
    declarer.putUnionsLast();
    return ledger.catalogue().isSettled()
        ? Stream.concat(
                ledger.borrowedSymbols().stream(), declarer.declared.stream().map(declarer::edit))
            .toList()
        : List.of();
  }

  /** Gives each type its file, by all that the ledger has used under the settled names. */
  public static void placeAll(Ledger ledger) {
    Declarer declarer = new Declarer(ledger);
    Map<Declaration, Set<Unit>> users = new LinkedHashMap<>();
    for (Declaration used : ledger.takeRecent()) {
      users.computeIfAbsent(used, it -> new LinkedHashSet<>(ledger.usesOf(it).keySet()));
    }
    users.keySet().forEach(declarer::declare);
    Households.settle(ledger.catalogue(), users, declarer.mentions);
  }

  private void declare(Declaration declaration) {
    if (mentions.putIfAbsent(declaration, List.of()) != null) {
      return;
    }
    Node anchor = anchorOf(declaration);
    Pending pending =
        ledger.piece(
            List.of(declaration, anchor),
            () -> new Pending(declaration, anchor, text(declaration, anchor)));
    List<Declaration> mentioned = ledger.takeRecent();
    mentions.put(declaration, mentioned);
    mentioned.forEach(this::declare);
    declared.add(pending);
  }

  /** A union reads best below its variants, which a cycle may have put on both sides of it. */
  private void putUnionsLast() {
    Map<Declaration, Double> places = new HashMap<>();
    declared.forEach(it -> places.put(it.declaration(), (double) places.size()));
    for (Pending pending : declared) {
      for (Type variant : Types.alternatives(pending.declaration().body())) {
        if (variant instanceof Type.Named named && places.containsKey(named.declaration())) {
          places.merge(pending.declaration(), places.get(named.declaration()) + 0.5, Math::max);
        }
      }
    }
    declared.sort(Comparator.comparingDouble(it -> places.getOrDefault(it.declaration(), 0.0)));
  }

  private Node anchorOf(Declaration declaration) {
    Map<Unit, Node> uses = ledger.usesOf(declaration);
    Unit home = catalogue.homeOf(declaration, uses.keySet());
    Node use = uses.get(home);
    if (use != null) {
      return SyntaxQuestions.topStatement(use);
    }
    Node origin = Catalogue.originOf(declaration);
    List<Node> statements = home.root().children();
    if (catalogue.jsonTextOf(declaration) != null) {
      int imported = statements.indexOf(SyntaxQuestions.topStatement(origin));
      return statements.stream()
          .skip(imported + 1L)
          .filter(it -> !catalogue.places().loadsModule(it))
          .findFirst()
          .orElse(statements.get(imported));
    }
    if (origin.file().equals(home.syntax()) || statements.isEmpty()) {
      return statements.isEmpty() ? home.root() : SyntaxQuestions.topStatement(origin);
    }
    return statements.get(statements.size() - 1);
  }

  private Edit edit(Pending pending) {
    Declaration declaration = pending.declaration();
    Unit home = program.unitOf(pending.anchor());
    boolean isShared =
        ledger.usesOf(declaration).keySet().stream().anyMatch(user -> !user.equals(home));
    boolean exports = home.takesExportKeyword() && (isShared || ledger.isInExports(declaration));
    return ledger.piece(List.of(pending, exports), () -> edit(pending, home, exports));
  }

  private static Edit edit(Pending pending, Unit home, boolean exports) {
    DeclarationText text = pending.text().apply(exports ? List.of("export") : List.of());
    Node origin = Catalogue.originOf(pending.declaration());
    Edit edit = Edits.above(pending.anchor(), "\n" + Printer.print(text) + "\n");
    return origin.file().equals(home.syntax()) ? edit.ownedBy(origin) : edit;
  }

  private Function<List<String>, DeclarationText> text(Declaration declaration, Node anchor) {
    String name = ledger.ask(it -> it.catalogue().nameOf(declaration));
    // The anchor's own names are out of scope above it.
    TypeWriter writer = new TypeWriter(ledger, anchor, anchor.file().root());
    Declaration instances = catalogue.constructedBy(declaration);
    if (instances != null) {
      List<MemberText> members = writer.members(constructorSide(instances), List.of());
      return modifiers ->
          new DeclarationText.Interface(modifiers, name, List.of(), List.of(), members);
    }
    TypeText ofJson = catalogue.jsonTextOf(declaration);
    TypeText ofVariable = ofJson != null ? ofJson : instancesOfVariable(declaration, anchor);
    if (ofVariable != null) {
      return modifiers -> new DeclarationText.Alias(modifiers, name, List.of(), ofVariable);
    }
    Members members = Bodies.instanceSide(declaration, ledger.choices(), writer.algebra());
    Twins.Descent descent = catalogue.descentOf(declaration);
    if (descent != null) {
      return Definitions.derived(descent, name, members, writer.inside(declaration));
    }
    Function<List<String>, DeclarationText> text =
        Definitions.of(declaration, name, members, writer);
    if (!catalogue.isSettled()
        && text.apply(List.of()) instanceof DeclarationText.Interface shape) {
      catalogue.measure(
          declaration, Printer.print(new TypeText.ObjectType(shape.members(), false)).length());
    }
    return text;
  }

  /** The instances of a class expression that a variable at the top level holds. */
  private static @Nullable TypeText instancesOfVariable(Declaration declaration, Node anchor) {
    if (declaration.home() instanceof Declaration.Home.Code code
        && code.node().is(Kind.CLASS_EXPRESSION)
        && code.node().file().equals(anchor.file())
        && declaration.typeParameters().isEmpty()
        && code.node().parent().is(Kind.DECLARATOR)
        && SyntaxQuestions.isTopLevel(code.node().parent())) {
      TypeText variable = TypeText.of(code.node().parent().child(Role.TARGET).text());
      return new TypeText.Reference(
          "InstanceType", List.of(new TypeText.Operator("typeof", variable)));
    }
    return null;
  }

  private Members constructorSide(Declaration instances) {
    Members statics = Bodies.staticSide(instances, ledger.choices());
    List<Property> properties = new ArrayList<>(statics.properties());
    List<Signature> calls = generic(statics.calls(), instances);
    List<Signature> constructs = generic(statics.constructs(), instances);
    Node node = Catalogue.originOf(instances);
    if (node.kind().isFunction()) {
      properties.add(0, Property.of("prototype", Kinds.instanceOf(instances)));
      if (calls.isEmpty()) {
        // A cast from the function needs its call signature, and so does `Base.call(this)`.
        calls =
            constructs.stream()
                .map(
                    it ->
                        new Signature(
                            it.typeParameters(), it.result(), it.parameters(), Type.Primitive.VOID))
                .toList();
      }
    }
    return new Members(properties, calls, constructs, statics.indexes());
  }

  /** Outside the class, each signature must declare the class's type parameters itself. */
  private static List<Signature> generic(List<Signature> signatures, Declaration instances) {
    return signatures.stream()
        .map(
            it ->
                it.typeParameters().isEmpty()
                    ? new Signature(
                        instances.typeParameters(), it.thisType(), it.parameters(), it.result())
                    : it)
        .toList();
  }
}
