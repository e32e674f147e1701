package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.syntax.Flag;

/** Translates object types, and the bodies of interfaces and declared classes. */
final class FlowObjects {
  private static final Set<String> KEY_TYPES = Set.of("string", "number", "symbol");

  private final FlowScope scope;
  private final FlowText text;
  private final FlowTypes types;

  FlowObjects(FlowScope scope, FlowTypes types) {
    this.scope = scope;
    this.text = scope.text;
    this.types = types;
  }

  /** Spreads, and keys that TypeScript cannot index by, become parts of an intersection. */
  Spelled type(Phrase object) {
    List<Spelled> parts = new ArrayList<>();
    List<Patch> patches = new ArrayList<>();
    int kept = 0;
    for (Phrase member : object.parts(ScriptParser.RULE_flowMember)) {
      Phrase spread = member.find(ScriptParser.RULE_flowSpread);
      Phrase indexer = member.find(ScriptParser.RULE_flowIndexer);
      if (spread != null) {
        spread.parts().forEach(type -> parts.add(spread(type, member)));
        patches.add(removal(member));
      } else if (member.firstToken().is("__proto__")) {
        // It says how the object was made, and TypeScript would ask for the property.
        patches.add(removal(member));
      } else if (indexer != null
          && !isSlot(indexer)
          && !isMapped(indexer)
          && !isPlainKey(indexer)) {
        parts.add(dictionary(member, indexer));
        patches.add(removal(member));
      } else {
        patches.addAll(member(member, false));
        kept++;
      }
    }
    String own = braces(object, patches);
    if (kept > 0 || parts.isEmpty() || own.contains("/")) {
      parts.add(Spelled.whole(own.matches("\\{\\s*}") ? "{}" : own));
    }
    return Spelled.intersection(parts);
  }

  /** The body of a declared class, without what belongs to the class itself. */
  String instances(Phrase object) {
    List<Patch> patches = new ArrayList<>();
    for (Phrase member : object.parts(ScriptParser.RULE_flowMember)) {
      boolean isOfClass = member.has(Flag.STATIC) || member.firstToken().is("constructor");
      patches.addAll(isOfClass ? List.of(removal(member)) : member(member, false));
    }
    return braces(object, patches);
  }

  String body(Phrase object, boolean ofClass) {
    List<Patch> patches = new ArrayList<>();
    for (Phrase member : object.parts(ScriptParser.RULE_flowMember)) {
      Phrase indexer = member.find(ScriptParser.RULE_flowIndexer);
      boolean isCall =
          member.firstPart().is(ScriptParser.RULE_flowMethod)
              || (indexer != null && isSlot(indexer));
      if (member.find(ScriptParser.RULE_flowSpread) != null || (ofClass && isCall)) {
        scope.notice(member, "TypeScript does not allow this member here, so it is left out");
        patches.add(removal(member));
        continue;
      }
      patches.addAll(member(member, ofClass));
      if (ofClass && member.precedesComma()) {
        patches.add(Patch.of(member.lastToken().following(), ";"));
      }
    }
    return braces(object, patches);
  }

  private String braces(Phrase object, List<Patch> patches) {
    object.parts(ScriptParser.RULE_exactBar).forEach(bar -> patches.add(Patch.of(bar, "")));
    String spelled = text.of(object, patches);
    // What `{ a: T, ... }` leaves.
    boolean hadComma = text.of(object).matches("(?s).*,[ ]*\\|?}");
    return hadComma
        ? spelled
        : spelled.replaceFirst(",( *)}$", text.of(object).endsWith(" }") ? " }" : "}");
  }

  private Patch removal(Phrase member) {
    Lexeme next = member.lastToken().following();
    return text.removal(member.from(), next.is(",") || next.is(";") ? next.end : member.to());
  }

  private Spelled spread(Phrase type, Phrase member) {
    Set<String> later = new HashSet<>();
    for (Phrase next = member.sibling; next != null; next = next.sibling) {
      addKeys(next, later, new HashSet<>());
    }
    Set<String> replaced = new LinkedHashSet<>();
    addKeys(member, replaced, new HashSet<>());
    replaced.retainAll(later);
    String quote = text.original.contains("from \"") ? "\"" : "'";
    String keys =
        replaced.stream().map(key -> quote + key + quote).collect(Collectors.joining(" | "));
    return replaced.isEmpty()
        ? types.of(type)
        : Spelled.generic("Omit", types.of(type), Spelled.whole(keys));
  }

  /** Adds the keys that a member gives, as far as this file shows them. */
  private void addKeys(Phrase member, Set<String> keys, Set<Phrase> seen) {
    member
        .parts(ScriptParser.RULE_flowKey)
        .forEach(key -> keys.add(text.of(key).replaceAll("['\"]", "")));
    Phrase spread = member.find(ScriptParser.RULE_flowSpread);
    Phrase type = spread == null ? null : spread.head;
    while (type != null && seen.add(type)) {
      type = scope.resolved(type);
      Phrase object = type.only(ScriptParser.RULE_flowObject);
      if (object != null) {
        object.parts().forEach(inner -> addKeys(inner, keys, seen));
      }
      Phrase reference = type.only(ScriptParser.RULE_flowReference);
      boolean keepsKeys =
          reference != null && reference.firstToken().spelling.matches("\\$(Exact|ReadOnly|Shape)");
      type = reference != null && keepsKeys ? reference.lastPart().head : null;
    }
  }

  private Spelled dictionary(Phrase member, Phrase indexer) {
    Phrase key = indexer.lastPart();
    Phrase union = scope.resolved(key).only(ScriptParser.RULE_flowUnion);
    Spelled record = Spelled.generic("Record", types.of(key), types.of(member.lastPart()));
    // Flow does not ask for every key.
    boolean isFinite =
        union != null && union.lastPart().only(ScriptParser.RULE_literalType) != null;
    record = isFinite ? Spelled.generic("Partial", record) : record;
    return isReadOnly(member) ? Spelled.generic("Readonly", record) : record;
  }

  private static boolean isReadOnly(Phrase member) {
    Phrase variance = member.find(ScriptParser.RULE_variance);
    return variance != null && variance.firstToken().is("+");
  }

  private boolean isPlainKey(Phrase indexer) {
    return KEY_TYPES.contains(text.of(scope.resolved(indexer.lastPart())));
  }

  private static boolean isMapped(Phrase indexer) {
    return indexer.head != indexer.tail && indexer.firstPart().lastToken().following().is("in");
  }

  /** {@code [[call]]}. */
  private static boolean isSlot(Phrase indexer) {
    return indexer.firstPart().only(ScriptParser.RULE_flowTuple) != null;
  }

  private List<Patch> member(Phrase member, boolean ofClass) {
    List<Patch> patches = new ArrayList<>();
    if (member.has(Flag.OVERRIDE)) {
      patches.add(text.removal(member.firstToken()));
    }
    for (Phrase part : member.parts()) {
      switch (part.getRuleIndex()) {
        case ScriptParser.RULE_variance -> patches.add(variance(part));
        case ScriptParser.RULE_flowKey -> patches.add(Patch.of(part, key(part)));
        case ScriptParser.RULE_flowIndexer -> patches.addAll(indexer(part));
        case ScriptParser.RULE_flowMethod ->
            patches.add(Patch.of(part, method(part, member, ofClass)));
        default -> {
          boolean isOptional = member.has(Flag.OPTIONAL);
          patches.add(
              Patch.of(part, (isOptional ? types.ofOptional(part) : types.of(part)).text()));
        }
      }
    }
    return patches;
  }

  Patch variance(Phrase sign) {
    if (sign.firstToken().is("+")) {
      return Patch.of(sign, "readonly ");
    }
    scope.notice(sign, "TypeScript has no write-only properties, so this one can be read too");
    return Patch.of(sign, "");
  }

  private String key(Phrase key) {
    String name = text.of(key);
    return name.startsWith("@@") ? "[Symbol." + name.substring(2) + "]" : name;
  }

  private String method(Phrase method, Phrase member, boolean ofClass) {
    boolean takesResult =
        !member.has(Flag.SETTER) && !(ofClass && member.firstToken().is("constructor"));
    int end = method.part(ScriptParser.RULE_flowParameters).to();
    return takesResult
        ? types.signatures.of(method)
        : text.between(method.from(), end, types.signatures.withoutResult(method));
  }

  private List<Patch> indexer(Phrase indexer) {
    Phrase key = indexer.lastPart();
    if (isSlot(indexer)) {
      return List.of(Patch.of(indexer, ""));
    }
    String spelled = types.of(key).text();
    if (!isMapped(indexer) && !isPlainKey(indexer)) {
      scope.notice(key, "an interface cannot be indexed by this type, so its keys are strings");
      spelled = "string";
    }
    return List.of(Patch.of(key, (indexer.head == key ? "key: " : "") + spelled));
  }
}
