package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;

/** What one round has printed, and so which types it has to declare. */
public final class Ledger {
  private final Catalogue catalogue;
  private final Pieces<Ledger> pieces;
  private final Choices choices;
  private final Choices watchedChoices;
  private final @Nullable TypeLinks links;
  private final Map<String, Declaration> printed = new LinkedHashMap<>();

  /** For each planned type, its earliest use in each file. */
  private final Map<Declaration, Map<Unit, Node>> uses = new LinkedHashMap<>();

  private final Set<Declaration> inExports = new HashSet<>();
  private final Map<Unit, Map<String, Edit>> borrowedSymbols = new LinkedHashMap<>();
  private List<Declaration> recent = new ArrayList<>();
  private final Set<Node> cutOff = new LinkedHashSet<>();

  private Ledger(
      Catalogue catalogue, Pieces<Ledger> pieces, Choices choices, @Nullable TypeLinks links) {
    this.catalogue = catalogue;
    this.pieces = pieces;
    this.choices = choices;
    this.watchedChoices =
        choices.watchedBy(check -> pieces.require(later -> check.test(later.choices)));
    this.links = links;
  }

  /** Starts a round that keeps each piece of this one for which nothing has changed. */
  public Ledger next(Choices inForce, TypeLinks newLinks) {
    pieces.startRound();
    return new Ledger(catalogue, pieces, inForce, newLinks);
  }

  /**
   * A piece of the output, which is written again only if something that it read has changed. The
   * step must take all that differs between rounds from the key or from this ledger.
   */
  public <T> T piece(Object key, Supplier<T> step) {
    return pieces.piece(this, key, step);
  }

  /** Asks for something that may differ in a later round. */
  <T extends @Nullable Object> T ask(Function<Ledger, T> question) {
    return pieces.ask(this, question);
  }

  /** Makes a note, now and in each round that keeps the piece. */
  private void note(Consumer<Ledger> note) {
    note.accept(this);
    pieces.require(
        later -> {
          note.accept(later);
          return true;
        });
  }

  /** A ledger for writers that bring their own names. */
  public static Ledger withoutLinks(Catalogue catalogue) {
    return new Ledger(catalogue, new Pieces<>(), Choices.NONE, null);
  }

  /** A writer that takes its names from the referents. Aliases count as found at the node. */
  public TypeWriter writerFor(Referents referents, Node at) {
    return new TypeWriter(this, at, referents);
  }

  /** A writer of types for the place of the node. */
  public TypeWriter writerAt(Node at) {
    return new TypeWriter(this, at, at);
  }

  /** The declarations that were printed, by the names that they had. */
  public Map<String, Declaration> printedNames() {
    return Collections.unmodifiableMap(printed);
  }

  /** How often {@code any} was printed. */
  public int anys() {
    return pieces.anys();
  }

  Catalogue catalogue() {
    return catalogue;
  }

  Facts facts() {
    return catalogue.facts();
  }

  /** The choices of all files, as repaired. */
  public Choices choices() {
    return watchedChoices;
  }

  TypeLinks links() {
    return Objects.requireNonNull(links);
  }

  /** A notice for each place whose type was too large to write in full. */
  public List<Message> notices() {
    return cutOff.stream()
        .map(
            at ->
                Message.info(
                    "inference-limit",
                    Place.of(at),
                    "this type is too large to write, so its inner parts are `unknown`"))
        .toList();
  }

  void keepGlobal(Unit user, String name) {
    if (links != null) {
      links.keepGlobal(user, name);
    }
  }

  void noteCutOff(Node at) {
    note(it -> it.cutOff.add(at));
  }

  void countAny() {
    pieces.countAny();
  }

  void printedAs(String name, Declaration declaration) {
    note(it -> it.printed.putIfAbsent(name, declaration));
  }

  /** The name by which the unit refers to a type that the plan declares, as it now must. */
  String use(Declaration declaration, Unit user, Node at) {
    return ask(it -> it.noteUse(catalogue.leaderOf(declaration), user, at));
  }

  private String noteUse(Declaration declaration, Unit user, Node at) {
    uses.computeIfAbsent(declaration, unused -> new LinkedHashMap<>())
        .merge(user, at, (one, other) -> one.start() <= other.start() ? one : other);
    recent.add(declaration);
    String name = catalogue.nameOf(declaration);
    if (!catalogue.isSettled()) {
      catalogue.count(declaration);
      return name;
    }
    Node statement = SyntaxQuestions.topStatement(at);
    if (statement.is(Kind.EXPORT_DECLARATION) || statement.is(Kind.EXPORT_DEFAULT)) {
      inExports.add(declaration);
    }
    Declaration instances = catalogue.constructedBy(declaration);
    if (instances == null) {
      printedAs(name, declaration);
    }
    Unit home = catalogue.homeOf(declaration, List.of(user));
    return home.equals(user) ? name : links().planned(user, home, name);
  }

  Map<Unit, Node> usesOf(Declaration declaration) {
    return uses.getOrDefault(declaration, Map.of());
  }

  boolean isInExports(Declaration declaration) {
    return inExports.contains(declaration);
  }

  /** The planned types that were used since the last call, in order and with repeats. */
  List<Declaration> takeRecent() {
    List<Declaration> taken = recent;
    recent = new ArrayList<>();
    return taken;
  }

  /** Whether a type that the plan declares, in any file, has the name. */
  public boolean isPlanned(String name) {
    return catalogue.hasGiven(name);
  }

  /** Declares, for use as a key, a symbol that another file exports. False if none does. */
  boolean borrowSymbol(String name, Unit user, Node at) {
    Unit home = catalogue.symbolTables().exporterOf(name, user);
    String module = home == null || home.equals(user) ? null : links().value(user, home.root());
    if (module == null) {
      return false;
    }
    TypeText type = new TypeText.Operator("typeof", TypeText.of(module + "." + name));
    DeclarationText text =
        new DeclarationText.DeclaredVariable(List.of("declare", "const"), name, type);
    Edit edit = Edits.above(SyntaxQuestions.topStatement(at), Printer.print(text));
    borrowedSymbols
        .computeIfAbsent(user, unused -> new TreeMap<>())
        .merge(name, edit, (one, other) -> one.start() <= other.start() ? one : other);
    return true;
  }

  List<Edit> borrowedSymbols() {
    return borrowedSymbols.values().stream().flatMap(byName -> byName.values().stream()).toList();
  }
}
