package typeshift.internal.plan.naming;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;

/** Gives planned types names from the code that hide no global and none of the author's. */
final class Namer {
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{Nd}]+");
  private static final Set<String> EMPTY_WORDS =
      Set.of("This", "Self", "That", "Other", "Default", "Tmp", "Temp");

  /** Globals of the DOM, which a reader takes these for even where the project does not load it. */
  private static final Set<String> WELL_KNOWN =
      Set.of(
          "Node", "Element", "Event", "Request", "Response", "Document", "Window", "Text", "File");

  private static final Map<String, String> SPELLED_OUT =
      Stream.of(
              ("Cb=Callback Fn=Function Func=Function Fun=Function Opts=Options Opt=Options"
                   + " Ctx=Context Cfg=Config Val=Value Arg=Argument Args=Arguments Err=Error"
                   + " Er=Error Arr=List Obj=Object Str=Text Req=Request Res=Response Msg=Message"
                   + " Buf=Buffer El=Element Elem=Element Ev=Event Evt=Event Ret=Result")
                  .split(" ", -1))
          .map(pair -> pair.split("=", -1))
          .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

  private final Facts facts;
  private final Set<String> authored = new HashSet<>();
  private final Set<String> given = new HashSet<>();

  Namer(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      if (unit.file().use() == ProjectFile.Use.EVIDENCE || facts.library().isHidden(unit)) {
        continue;
      }
      unit.bindings().symbols().forEach(symbol -> authored.add(symbol.name()));
      authored.addAll(unit.bindings().globals().keySet());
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

  /** The text as a type's name is spelled: {@code host-name} gives {@code HostName}. */
  static String pascal(String text) {
    StringBuilder name = new StringBuilder();
    for (String word : WORD_BREAK.split(text, -1)) {
      if (!word.isEmpty() && (!name.isEmpty() || !Character.isDigit(word.charAt(0)))) {
        boolean shouts = word.length() > 3 && word.equals(word.toUpperCase(Locale.ROOT));
        String rest = word.substring(1);
        name.append(Character.toUpperCase(word.charAt(0)))
            .append(shouts ? rest.toLowerCase(Locale.ROOT) : rest);
      }
    }
    return SPELLED_OUT.getOrDefault(name.toString(), name.toString());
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
        : fresh(pascal(name).isEmpty() ? "" : name + "Instance", declaration, node);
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

  /** The wanted name, or else that name after the function or file where the type was found. */
  String fresh(String wanted, Declaration declaration, Node at) {
    String word = pascal(wanted);
    String owner = ownerOf(at);
    String file = fileOf(at);
    boolean isCallable = !Kinds.membersOf(declaration.body()).calls().isEmpty();
    String noun = word.length() > 2 ? word : isCallable ? "Callback" : "Value";
    List<String> candidates = new ArrayList<>();
    if (word.length() > 2) {
      candidates.add(word);
    }
    candidates.add(join(owner, noun));
    candidates.add(join(file, noun));
    String full = join(file, join(owner, noun));
    candidates.add(full);
    for (Property property : Kinds.membersOf(declaration.body()).properties()) {
      candidates.add(noun + "With" + pascal(property.name()));
    }
    for (Signature signature : Kinds.onlyCalls(declaration.body())) {
      signature.parameters().stream()
          .map(it -> pascal(it.name()))
          .filter(it -> it.length() > 2 && !it.matches("Error|Arguments?|Value"))
          .forEach(it -> candidates.add(join(it, noun)));
    }
    candidates.add(join(join(owner, noun), isCallable ? "Function" : "Shape"));
    candidates.add(join(pascal(folderOf(at)), full));
    for (String candidate : candidates) {
      if (take(candidate)) {
        return candidate;
      }
    }
    int number = 2;
    while (!take(full + number)) {
      number++;
    }
    return full + number;
  }

  private static String join(String prefix, String name) {
    return name.toLowerCase(Locale.ROOT).contains(prefix.toLowerCase(Locale.ROOT))
        ? name
        : prefix.endsWith(name) ? prefix : prefix + name;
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

  private static String ownerOf(Node at) {
    for (Node node = at; !node.is(Kind.PROGRAM); node = node.parent()) {
      if (node.kind().isFunction() || node.kind().isClass()) {
        String name = node.is(Kind.CONSTRUCTOR) ? "" : pascal(SyntaxQuestions.nameOf(node));
        if (name.length() > 1) {
          return name;
        }
      }
    }
    return "";
  }

  private String fileOf(Node at) {
    String stem = String.valueOf(at.file().path().getFileName()).replaceFirst("\\.\\w+$", "");
    return pascal(stem.equals("index") ? folderOf(at) : stem);
  }

  /** The folder's name, unless it is the root's, which changes when the project is copied. */
  private String folderOf(Node at) {
    Path folder = at.file().path().getParent();
    return folder == null || folder.equals(facts.program().project().root())
        ? ""
        : String.valueOf(folder.getFileName());
  }

  boolean hasGiven(String name) {
    return given.contains(name);
  }
}
