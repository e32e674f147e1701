package typeshift.internal.rework;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** One TypeScript file as it is now, sorted into typeshift's text and people's. */
final class Ownership {
  final SourceFile file;
  final SlotNames names;
  final Map<String, StatedType> types;
  private final OwnRecord.@Nullable Entry entry;
  private final List<Trait> traits;
  private final Set<Trait> own;

  /** Without an entry, all of the file is a person's. */
  Ownership(SourceFile file, OwnRecord.@Nullable Entry entry) {
    names = new SlotNames(file);
    this.file = file;
    this.entry = entry;
    types = StatedType.in(names);
    traits = Trait.in(file, names);
    own = entry == null ? Set.of() : matching(traits, entry.traits(), false);
  }

  boolean isRecorded() {
    return entry != null;
  }

  /** Whether typeshift may have migrated it without a record, so that nobody claims its casts. */
  boolean isAdopted() {
    return entry != null && entry.unclaimed() != null;
  }

  /** The assertions that were there when the file was adopted. */
  List<Trait> unclaimed() {
    List<String> ids = entry == null ? null : entry.unclaimed();
    List<Trait> others =
        all(Trait.Form.ASSERTION).stream().filter(it -> !own.contains(it)).toList();
    return ids == null
        ? List.of()
        : others.stream().filter(matching(others, ids, false)::contains).toList();
  }

  boolean isEdited() {
    return entry != null && !entry.digest().equals(Trait.digestOf(file));
  }

  boolean owns(StatedType type) {
    return entry != null && type.says(entry.inferred().get(type.symbol()));
  }

  /** Whether the record has a trait like this one, whatever its context. */
  boolean recordsKey(Trait trait) {
    return entry != null && entry.traits().stream().anyMatch(it -> it.startsWith(trait.key()));
  }

  boolean owns(Trait trait) {
    return own.contains(trait);
  }

  /** Only typeshift's own, or else an old decision would undo a person's later correction. */
  boolean isOpenToDecision(StatedType type) {
    return owns(type) && (type.isOpenToInference() || type.type().is(Kind.TYPE_PREDICATE));
  }

  /** The holders of typeshift's types that inference can write again. */
  List<Node> openParts() {
    return types.values().stream().flatMap(it -> openParts(it).stream()).toList();
  }

  /** To correct one part of a method's signature says nothing of the others. */
  private List<Node> openParts(StatedType type) {
    String recorded = entry == null ? null : entry.inferred().get(type.symbol());
    if (recorded == null || type.says(recorded)) {
      return recorded == null ? List.of() : type.openParts();
    }
    Map<Node, String> old = type.partsIn(recorded);
    return type.openParts().stream()
        .filter(
            it ->
                StatedType.canonical(it.child(Role.TYPE).source())
                    .equals(StatedType.canonical(old.getOrDefault(it, ""))))
        .toList();
  }

  List<StatedType> ownTypes() {
    return types.values().stream().filter(this::owns).toList();
  }

  /** The names of typeshift's interfaces, by the names of their members. */
  Map<Set<String>, String> ownShapes() {
    Map<Set<String>, String> shapes = new HashMap<>();
    for (Trait declaration : own(Trait.Form.DECLARATION)) {
      Set<String> members = new HashSet<>();
      declaration.node().children().stream()
          .filter(it -> it.is(Kind.OBJECT_TYPE))
          .flatMap(it -> it.children().stream())
          .filter(it -> it.is(Kind.FIELD) || it.is(Kind.METHOD))
          .forEach(it -> members.add(it.child(Role.KEY).text()));
      if (!members.isEmpty()) {
        shapes.putIfAbsent(members, declaration.name());
      }
    }
    return shapes;
  }

  List<Trait> own(Trait.Form form) {
    return traits.stream().filter(it -> it.form() == form && own.contains(it)).toList();
  }

  List<Trait> all(Trait.Form form) {
    return traits.stream().filter(it -> it.form() == form).toList();
  }

  List<Trait> traits() {
    return traits;
  }

  List<Trait> peoples() {
    return traits.stream().filter(it -> !own.contains(it)).toList();
  }

  /** The types that a person has written since the record, each with the text that it had. */
  Map<StatedType, String> corrections() {
    Map<StatedType, String> found = new LinkedHashMap<>();
    if (entry != null) {
      for (StatedType type : types.values()) {
        String old =
            entry.inferred().getOrDefault(type.symbol(), entry.written().get(type.symbol()));
        // Earlier records have no entry for the parameters of a declared constructor.
        if (!type.says(old) && (old != null || !type.isOfDeclaredConstructor())) {
          found.put(type, Objects.requireNonNullElse(old, ""));
        }
      }
    }
    return found;
  }

  /**
   * The traits that the ids stand for. One whose statement has changed is still known by its key.
   *
   * @param inDoubt whether all count where more traits have a key than ids do, or none
   */
  static Set<Trait> matching(List<Trait> traits, List<String> ids, boolean inDoubt) {
    Map<String, Long> wanted =
        ids.stream().collect(Collectors.groupingBy(it -> it, HashMap::new, Collectors.counting()));
    Map<String, List<Trait>> leftByKey = new HashMap<>();
    Set<Trait> found = new HashSet<>();
    traits.stream()
        .collect(Collectors.groupingBy(Trait::id))
        .forEach(
            (id, alike) -> {
              Long count = wanted.remove(id);
              if (count == null) {
                leftByKey
                    .computeIfAbsent(alike.get(0).key(), it -> new ArrayList<>())
                    .addAll(alike);
              } else if (inDoubt || alike.size() <= count) {
                found.addAll(alike);
              }
            });
    Map<String, Long> spare = new HashMap<>();
    wanted.forEach((id, count) -> spare.merge(id.replaceFirst("\\..*", ""), count, Long::sum));
    spare.forEach(
        (key, count) -> {
          List<Trait> left = leftByKey.getOrDefault(key, List.of());
          // A declaration that a person has edited is theirs from then on.
          if (inDoubt
              || (left.size() <= count
                  && left.stream().noneMatch(it -> it.form() == Trait.Form.DECLARATION))) {
            found.addAll(left);
          }
        });
    return found;
  }
}
