package typeshift.internal.plan.naming;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.LazyDeclaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Gives planned types names from the code that hide no global and none of the author's. */
final class Namer {
  private static final Set<String> EMPTY_WORDS =
      Set.of("This", "Self", "That", "Other", "Default", "Type", "Input");

  /** Globals of the DOM, which a reader takes these for even where the project does not load it. */
  private static final Set<String> WELL_KNOWN =
      Set.of(
          "Node", "Element", "Event", "Request", "Response", "Document", "Window", "Text", "File");

  private static final int TRAITS = 12;

  private final Facts facts;
  private final Set<String> authored = new HashSet<>();
  private final Set<String> given = new HashSet<>();

  /** The names that an earlier run gave, by the members of the type. */
  private final Map<Set<String>, String> former = new HashMap<>();

  Namer(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      if (unit.file().use() == ProjectFile.Use.EVIDENCE || facts.library().isHidden(unit)) {
        continue;
      }
      unit.bindings().symbols().forEach(symbol -> authored.add(symbol.name()));
      authored.addAll(unit.bindings().globals().keySet());
      unit.file().steering().formerNames().forEach(former::putIfAbsent);
      facts.library().docTypes(unit).forEach(declaration -> authored.add(declaration.name()));
      if (unit.syntax().dialect().isTypeScript()) {
        for (Node node : unit.syntax().nodes()) {
          if (node.is(Kind.INTERFACE) || node.is(Kind.TYPE_ALIAS)) {
            authored.add(node.child(Role.NAME).text());
          } else if (node.is(Kind.TYPE_PARAMETER)) {
            authored.add(node.text());
          }
        }
      }
    }
  }

  /** Makes all the names that were given free again. */
  void forget() {
    given.clear();
  }

  /** The name of a class's instances: the class's own, unless another planned type has it. */
  String forInstances(Declaration declaration, Node node) {
    String name = declaration.name();
    boolean isPlain =
        name.matches("[\\p{L}_$][\\p{L}\\p{Nd}_$]*") && name.equals(SyntaxQuestions.nameOf(node));
    return isPlain
            && Character.isUpperCase(name.charAt(0))
            && !isGlobal(name)
            && !namesType(name, node)
            && given.add(name)
        ? name
        : fresh(TypeName.of(name).isEmpty() ? "" : name + "Instance", declaration, node);
  }

  /** Whether a class or an import of that name stands at the top of the node's file. */
  private boolean namesType(String name, Node node) {
    Symbol symbol = facts.program().unitOf(node).bindings().lookup(name, node.file().root());
    if (symbol == null) {
      return false;
    }
    Node declared = symbol.declaration().parent();
    return !declared.is(Kind.DECLARATOR) || !declared.contains(node);
  }

  /** The wanted name, or else that name with what sets the type apart from others. */
  String fresh(String wanted, Declaration declaration, Node at) {
    // A type that comes from a declaration file has its author's name.
    if (declaration instanceof LazyDeclaration && ParameterLists.isName(wanted) && take(wanted)) {
      return wanted;
    }
    String old =
        former.get(
            Kinds.membersOf(declaration.body()).properties().stream()
                .map(Property::name)
                .collect(Collectors.toSet()));
    if (old != null && take(old)) {
      return old;
    }
    List<TypeName> candidates = candidates(TypeName.of(wanted), declaration.body(), at);
    for (TypeName candidate : candidates) {
      if (take(candidate.toString())) {
        return candidate.toString();
      }
    }
    String stem = candidates.get(candidates.size() - 1).toString();
    int number = 2;
    while (!take(stem + number)) {
      number++;
    }
    return stem + number;
  }

  private List<TypeName> candidates(TypeName wanted, Type body, Node at) {
    boolean isCallable = !Kinds.membersOf(body).calls().isEmpty();
    TypeName noun =
        wanted.toString().length() > 2 ? wanted : TypeName.of(isCallable ? "Callback" : "Value");
    List<TypeName> owners = ownersOf(at);
    owners.removeIf(owner -> owner.isVerb() && !noun.isVague());
    List<TypeName> all = new ArrayList<>();
    if (!isCallable && !Kinds.membersOf(body).constructs().isEmpty() && !noun.isVague()) {
      all.add(noun.then("Constructor"));
    }
    if (!noun.isVague() || noun.noun().matches("Item|Entry")) {
      all.add(noun);
    }
    if (body instanceof Type.Union union && union.members().stream().allMatch(Namer::isShape)) {
      all.add(TypeName.of("Any").then(noun));
    }
    if (hasMethods(body) && authored.contains(noun.toString())) {
      all.add(noun.then("Like"));
    }
    // In encoding.js, what `parseAcceptEncoding` makes is an `EncodingSpec`.
    topicsOfFile(at).stream()
        .filter(
            topic ->
                !noun.isVague()
                    && !owners.isEmpty()
                    && !owners.get(0).equals(topic)
                    && owners.get(0).words().containsAll(topic.words()))
        .forEach(topic -> all.add(topic.then(noun)));
    owners.forEach(owner -> all.add(owner.topic().then(noun)));
    owners.forEach(owner -> all.add(owner.then(noun)));
    if (noun.noun().equals("Options") && isMostlyRequired(body)) {
      all.add(TypeName.of("Resolved").then(noun));
    }
    List<TypeName> traits = traitsOf(body);
    if (isCallable) {
      traits.forEach(trait -> all.add(trait.then(noun)));
    }
    // A file's name is a word of the domain too, where nothing nearer has one.
    topicsOfFile(at).forEach(topic -> all.add(topic.then(noun)));
    all.add(noun);
    TypeName head = TypeName.of(noun.noun());
    for (TypeName trait : traits) {
      all.add(noun.isVague() ? trait.then(noun) : noun.then("With").then(trait));
      all.add(trait.then(head));
    }
    TypeName owned = owners.isEmpty() ? noun : owners.get(0).topic().then(noun);
    traits.forEach(trait -> all.add(trait.then(owned)));
    Stream.of(
            isCallable ? "Function" : body instanceof Type.Union ? "Like" : "Shape", "Type", "Like")
        .forEach(suffix -> all.add(owned.then(suffix)));
    all.removeIf(it -> it.toString().length() <= 2);
    return all.isEmpty() ? List.of(TypeName.of("Value")) : all;
  }

  private static boolean isMostlyRequired(Type body) {
    List<Property> all = Kinds.membersOf(body).properties();
    return 2 * all.stream().filter(Property::optional).count() < all.size();
  }

  private static boolean hasMethods(Type body) {
    return Kinds.membersOf(body).properties().stream()
        .anyMatch(it -> !Kinds.onlyCalls(it.type()).isEmpty());
  }

  static boolean isShape(Type type) {
    return type instanceof Type.Named named
        && named.declaration().home() instanceof Declaration.Home.Invented;
  }

  /** The names of its members or parameters. */
  private static List<TypeName> traitsOf(Type body) {
    Stream<String> parameters =
        Kinds.onlyCalls(body).stream().flatMap(it -> it.parameters().stream()).map(Parameter::name);
    return Stream.concat(
            Kinds.membersOf(body).properties().stream().map(Property::name), parameters)
        .map(TypeName::of)
        .filter(it -> it.noun().equals("Id") || !(it.isVague() || it.noun().equals("Error")))
        .limit(TRAITS)
        .toList();
  }

  private boolean take(String name) {
    return !EMPTY_WORDS.contains(name)
        && !WELL_KNOWN.contains(name)
        && !authored.contains(name)
        && !isGlobal(name)
        && given.add(name);
  }

  private boolean isGlobal(String name) {
    return facts.library().globalType(name) != null || facts.library().globalValue(name) != null;
  }

  /** The functions and classes around the node, and the variable whose value it is in. */
  private static List<TypeName> ownersOf(Node at) {
    List<TypeName> owners = new ArrayList<>();
    for (Node node = at; !node.is(Kind.PROGRAM); node = node.parent()) {
      if ((node.kind().isFunction() && !node.is(Kind.CONSTRUCTOR)) || node.kind().isClass()) {
        owners.add(TypeName.of(SyntaxQuestions.nameOf(node)));
      } else if (node.is(Kind.DECLARATOR) && SyntaxQuestions.isTopLevel(node)) {
        owners.add(TypeName.of(node.child(Role.TARGET).text()));
      }
    }
    owners.removeIf(TypeName::isVague);
    return owners;
  }

  /** The root's name is left out, since it changes when the project is copied. */
  private List<TypeName> topicsOfFile(Node at) {
    Path path = at.file().path();
    Path folder = FileNames.folder(path);
    return Stream.of(
            FileNames.name(FileNames.withExtension(path, "")),
            folder.equals(facts.program().project().root()) ? "" : FileNames.name(folder))
        .filter(it -> !it.matches("index|main|src|lib|bin|dist|common|utils?|helpers?"))
        .map(TypeName::of)
        .filter(it -> !it.isVague())
        .toList();
  }

  boolean hasGiven(String name) {
    return given.contains(name);
  }

  /** A person may choose a name that is vague, or that only another platform has. */
  boolean takeChosen(String name) {
    return !authored.contains(name) && !isGlobal(name) && given.add(name);
  }
}
