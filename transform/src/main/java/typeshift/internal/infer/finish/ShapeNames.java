package typeshift.internal.infer.finish;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KeyNames;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.heuristics.Words;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Names;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Type;

/** The names that the code suggests for shapes: those of the places that hold them. */
final class ShapeNames {
  /** Names that say nothing about what is named. */
  private static final Set<String> VAGUE =
      Set.of(
          "this",
          "self",
          "that",
          "obj",
          "object",
          "ret",
          "res",
          "result",
          "out",
          "tmp",
          "temp",
          "val",
          "value",
          "exports",
          "other",
          "next",
          "prev",
          "previous",
          "current",
          "cur",
          "curr",
          "first",
          "last",
          "parent",
          "child",
          "left",
          "right",
          "root",
          "head",
          "tail",
          "item",
          "arg",
          "data",
          "json",
          "acc");

  private static final Pattern MAKER =
      Pattern.compile(
          "^_*(?:create|make|build|new|get|load|read|parse|to|init|find|normalize|default)(?=[A-Z])"
              + "(?!(?:From|With|By|For|All)(?![a-z]))");

  /** Which one a variable holds, as in {@code currentChunk}, is no part of what it is. */
  private static final Pattern POSITION =
      Pattern.compile(
          "^(?:current|curr?|previous|prev|next|first|last|latest|mostRecent|old|new|existing)(?=[A-Z][a-z]{2})");

  private final Flow flow;
  private @Nullable Map<Atom, Map<String, Integer>> votes;
  private final Map<Atom, List<Atom>> families = new HashMap<>();
  private final Map<Obj, Boolean> isVariant = new HashMap<>();
  private final Map<Cell, Obj> containers = new HashMap<>();
  private final Map<SourceFile, Boolean> hasTags = new HashMap<>();

  ShapeNames(Flow flow) {
    this.flow = flow;
  }

  String of(Obj obj) {
    String written = flow.written.nameOf(obj);
    if (written != null || !obj.group.concept().isEmpty()) {
      return written != null ? written : obj.group.concept();
    }
    String name = best(obj, 0);
    Type base = obj.group.base();
    if (base != null && KnownAtoms.isGlobal(base, "Error") && name.matches("e?|ex|er|err")) {
      return "error with "
          + obj.group.names().stream()
              .filter(it -> !it.matches("message|stack|name"))
              .findFirst()
              .orElse("details");
    }
    PropertySlot tag = tagOf(obj);
    if (tag == null) {
      return name;
    }
    List<String> values = tag.stored.atoms().stream().map(KeyNames::nameOf).toList();
    String noun = nounOfFamily(obj, name);
    if (values.size() > 2) {
      return (tag.isDiscriminant || tag.isLabel)
              && families.getOrDefault(obj, List.of()).size() != 1
          ? "simple " + noun
          : noun;
    }
    return String.join(" or ", values) + " " + noun;
  }

  /** The property whose strings tell the object from others; null if it has none. */
  static @Nullable PropertySlot tagOf(Obj obj) {
    for (PropertySlot slot : obj.slots.values()) {
      if (obj.is(Obj.Form.PLAIN)
          && slot.stored.sorts() == Sort.STRING
          && !KeyNames.namesIn(slot.stored).isEmpty()
          && (slot.isDiscriminant || slot.isLabel || slot.stored.atoms().size() == 1)
          && ShapeMerger.isTag(slot)) {
        return slot;
      }
    }
    return null;
  }

  /** The variants of one union end in one word: what the code calls the largest set of them. */
  private String nounOfFamily(Obj variant, String own) {
    List<Atom> family = families.get(variant);
    if (family == null) {
      return own;
    }
    Map<String, Integer> names = new LinkedHashMap<>();
    family.forEach(
        it ->
            votes()
                .getOrDefault(it, Map.of())
                .forEach((name, count) -> names.merge(name, count, Integer::sum)));
    return names.entrySet().stream()
        .filter(it -> it.getKey().length() > 2 && !VAGUE.contains(it.getKey()))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(own);
  }

  String ofUnion(Set<Atom> atoms, Cell cell) {
    boolean isMixed = atoms.stream().anyMatch(atom -> atom.is(Sort.PRIMITIVE));
    return isMixed || cell.name.isEmpty() ? "value" : cell.name;
  }

  private String best(Obj obj, int depth) {
    Map<String, Integer> names = votes().getOrDefault(obj, Map.of());
    String name =
        names.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
    if (name.length() > 2 && !VAGUE.contains(name)) {
      return name;
    }
    // The word for a list that comes in says more than that for a function's result.
    String outer =
        depth > 1
            ? ""
            : holdersOf(obj).values().stream()
                .map(it -> best(it, depth + 1))
                .filter(it -> it.length() > 2 && !VAGUE.contains(it))
                .min(Comparator.comparing(it -> it.endsWith("Result")))
                .orElse("");
    if (!outer.isEmpty()) {
      return singular(outer);
    }

    Node key =
        obj.at.is(Kind.OBJECT) && obj.at.parent().is(Kind.PROPERTY)
            ? obj.at.parent().child(Role.KEY)
            : obj.at;
    if (depth == 0 && key.is(Kind.NAME) && key.text().matches("[a-z]{2}")) {
      // Alone, `db` is too short for a name.
      return holderOf(key) + " " + key.text();
    }
    return name.equals("this") ? assignedName(obj) : name;
  }

  private static String holderOf(Node key) {
    Node target =
        key.enclosing(it -> it.is(Kind.DECLARATOR) || it.kind().isFunction()).find(Role.TARGET);
    return target == null ? "" : unshouted(target.text());
  }

  private static String unshouted(String name) {
    return name.matches("[A-Z\\d_]+") ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** A variable whose later values have a name of their own casts no vote for them. */
  private static String assignedName(Obj obj) {
    for (Obj member : obj.group) {
      Node holder = (member.at.role() == Role.ARGUMENT ? member.at.parent() : member.at).parent();
      if (holder.is(Kind.ASSIGNMENT) && holder.child(Role.TARGET).is(Kind.IDENTIFIER)) {
        return "full " + holder.child(Role.TARGET).text();
      }
    }
    return "this";
  }

  private final Map<Atom, Map<Cell, Obj>> holders = new HashMap<>();

  private Map<Cell, Obj> holdersOf(Obj obj) {
    return holders.getOrDefault(obj, Map.of());
  }

  private static String singular(String plural) {
    String name = unshouted(plural);
    if (name.matches(".*(ss|x|tch|sh)es")) {
      return name.substring(0, name.length() - 2);
    } else if (name.endsWith("ies")) {
      return name.substring(0, name.length() - 3) + "y";
    }
    return name.endsWith("s") && !name.endsWith("ss")
        ? name.substring(0, name.length() - 1)
        : name + "Entry";
  }

  private Map<Atom, Map<String, Integer>> votes() {
    if (votes == null) {
      votes = new HashMap<>();
      for (Obj obj : flow.net.objects()) {
        if (obj.entries != null) {
          containers.put(obj.entries.seen, obj.leader());
        }
      }
      for (Cell cell : flow.net.holders()) {
        vote(cell, votes);
      }
    }
    return votes;
  }

  private void vote(Cell cell, Map<Atom, Map<String, Integer>> all) {
    if (!Sort.meet(cell.sorts(), Sort.OBJECT | Sort.FUNCTION)) {
      return;
    }
    List<Atom> held =
        cell.atoms().stream()
            .filter(Obj.class::isInstance)
            .map(Typer::representative)
            .distinct()
            .toList();
    List<Atom> variants =
        held.stream()
            .filter(
                it ->
                    held.size() > 1
                        && it instanceof Obj obj
                        && isVariant.computeIfAbsent(obj, unused -> tagOf(obj) != null))
            .toList();
    variants.forEach(
        it ->
            families.merge(it, variants, (one, other) -> other.size() > one.size() ? other : one));
    String name = nameOf(cell);
    Obj container = containers.get(cell);
    for (Atom atom : held) {
      if (container != null) {
        holders.computeIfAbsent(atom, unused -> new LinkedHashMap<>()).put(cell, container);
      }
      if (!name.isEmpty()) {
        int weight =
            name.length() <= 2 || VAGUE.contains(name)
                ? 1
                : cell.holder == Cell.Holder.RESULT ? 60 : 100;
        all.computeIfAbsent(atom, unused -> new LinkedHashMap<>())
            .merge(name, Math.max(1, weight / held.size()), Integer::sum);
      }
    }
  }

  private String nameOf(Cell cell) {
    Matcher position = POSITION.matcher(cell.name);
    if ((cell.holder == Cell.Holder.VARIABLE || cell.holder == Cell.Holder.PARAMETER)
        && position.find()) {
      String noun = cell.name.substring(position.end());
      return Character.toLowerCase(noun.charAt(0)) + noun.substring(1);
    }
    if (cell.holder == Cell.Holder.RESULT
        && cell.name.equals("toJSON")
        && cell.at.kind().isFunction()) {
      Body body = flow.lowered(cell.at).bodyOf(cell.at);
      List<Obj> homes = body == null ? List.of() : flow.frames.base(body).callable.homes;
      return (homes.isEmpty() ? "" : Names.ofFunction(homes.get(0).at)) + "Json";
    }
    if (cell.holder == Cell.Holder.RESULT) {
      Matcher maker = MAKER.matcher(cell.name);
      return maker.find()
          ? cell.name.substring(maker.end())
          : cell.name.isEmpty() ? "" : cell.name + "Result";
    }
    if (!cell.at.is(Kind.PARAMETER) || cell.holder != Cell.Holder.PARAMETER) {
      return cell.name;
    }
    Node function = cell.at.parent().parent();
    String owner =
        Names.ofFunction(function.is(Kind.CONSTRUCTOR) ? function.parent().parent() : function);
    boolean isComponent =
        !owner.isEmpty()
            && Character.isUpperCase(owner.charAt(0))
            && hasTags.computeIfAbsent(function.file(), file -> file.text().contains("</"));
    if (cell.name.isEmpty()
        || Words.suggestsOptions(cell.name) && cell.name.matches("opts?|options|props")) {
      return owner.isEmpty()
          ? cell.name
          : owner + (isComponent || cell.name.equals("props") ? "Props" : "Options");
    }
    return cell.name;
  }
}
