package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.syntax.Flag;

/** Translates the imports of a Flow file. */
final class FlowImports {
  private final FlowScope scope;
  private final FlowText text;
  private final Set<String> reactNames = new HashSet<>();

  FlowImports(FlowScope scope) {
    this.scope = scope;
    this.text = scope.text;
  }

  static boolean isTypeof(Phrase phrase) {
    return phrase.has(Flag.TYPEOF);
  }

  static boolean isType(Phrase phrase) {
    return phrase.has(Flag.TYPE_ONLY) || isTypeof(phrase);
  }

  /** Whether all that the statement imports is types, so that Flow's compiler drops it. */
  static boolean isErased(Phrase statement) {
    Phrase clause = statement.find(ScriptParser.RULE_importClause);
    Phrase list = clause == null ? null : clause.only(ScriptParser.RULE_importList);
    return isType(statement)
        || (list != null
            && list.head != null
            && list.parts().stream().allMatch(FlowImports::isType));
  }

  List<Patch> of(Phrase statement) {
    List<Patch> patches = new ArrayList<>();
    Phrase clause = statement.find(ScriptParser.RULE_importClause);
    if (clause == null) {
      return patches;
    }
    if (isErased(statement)) {
      patches.add(sourceOfTypes(statement));
    }
    boolean gathers = !isType(statement) && isErased(statement);
    if (gathers) {
      // Under `verbatimModuleSyntax`, `import { type A }` would still load the module.
      patches.add(Patch.at(clause.from(), "type "));
    } else if (isTypeof(statement)) {
      patches.add(Patch.of(statement.firstToken().following(), "type"));
    }
    Phrase list = clause.find(ScriptParser.RULE_importList);
    if (list == null) {
      return patches;
    }
    if (isType(statement) && clause.head != list) {
      String name = text.of(clause.firstPart());
      int first = list.firstToken().following().start;
      String opening = text.between(list.from(), first, List.of());
      String gap = opening.length() > 1 ? opening.substring(1) : " ";
      patches.add(new Patch(clause.from(), first, opening + "default as " + name + "," + gap));
    }
    if (!isErased(statement)) {
      patches.addAll(splitTypes(statement, list));
    }
    for (Phrase item : list.parts()) {
      if (gathers) {
        patches.add(text.removal(item.firstToken()));
      } else if (isTypeof(item)) {
        patches.add(Patch.of(item.firstToken(), "type"));
      }
      renameForReact(item, patches);
    }
    return patches;
  }

  /** Types that come from another file than the values beside them get a statement of their own. */
  private List<Patch> splitTypes(Phrase statement, Phrase list) {
    List<Phrase> moved = list.parts().stream().filter(it -> it.has(Flag.TYPE_ONLY)).toList();
    if (moved.isEmpty()) {
      return List.of();
    }
    Phrase source = statement.part(ScriptParser.RULE_source);
    String forTypes = text.of(source, List.of(sourceOfTypes(statement)));
    if (forTypes.equals(text.of(source))) {
      return List.of();
    }
    List<Patch> patches = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Phrase lastKept =
        list.parts().stream().filter(it -> !moved.contains(it)).reduce((a, b) -> b).orElse(null);
    for (Phrase item : moved) {
      names.add(text.between(item.firstToken().following().start, item.to(), List.of()));
      if (lastKept == null || item.from() < lastKept.from()) {
        patches.add(removal(item));
      }
    }
    if (lastKept != null) {
      patches.add(new Patch(lastKept.to(), list.lastPart().to(), ""));
    }
    String added = "import type { " + String.join(", ", names) + " } from " + forTypes + ";";
    patches.add(Patch.at(statement.to(), text.lineBreakBefore(statement) + added));
    return patches;
  }

  private Patch removal(Phrase item) {
    return text.removal(
        item.from(), item.precedesComma() ? item.lastToken().following().end : item.to());
  }

  /** The module's name, in a statement that takes only types from it. */
  Patch sourceOfTypes(Phrase clause) {
    Phrase source = clause.part(ScriptParser.RULE_source);
    String written = text.original.substring(source.from() + 1, source.to() - 1);
    return new Patch(source.from() + 1, source.to() - 1, scope.forTypes.apply(written));
  }

  private void renameForReact(Phrase item, List<Patch> patches) {
    String name = scope.fromReact.get(item.lastToken().spelling);
    String renamed = name == null ? null : FlowReact.renamed(name);
    if (renamed == null) {
      return;
    }
    if (item.head != item.tail || reactNames.add(renamed)) {
      patches.add(Patch.of(item.firstPart(), renamed));
    } else {
      patches.add(removal(item));
    }
  }
}
