package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the parts of one translation share: the names that the file declares, and the notices. */
final class FlowScope {
  final FlowText text;
  final UnaryOperator<String> forTypes;
  final List<FlowReader.Notice> notices = new ArrayList<>();

  /** The names of {@code import typeof}, which stand for the types of values. */
  final Set<String> valueTypes = new HashSet<>();

  /** The names that the whole of React is imported under. */
  final Set<String> react = new HashSet<>(Set.of("React"));

  /** The names imported from React, each with the name that React has for it. */
  final Map<String, String> fromReact = new HashMap<>();

  boolean hasJsx;

  private final Set<String> declared = new HashSet<>();
  private final Map<String, Phrase> definitions = new HashMap<>();

  FlowScope(FlowText text, Phrase program, UnaryOperator<String> forTypes) {
    this.forTypes = forTypes;
    this.text = text;
    collect(program);
  }

  boolean declares(String name) {
    return declared.contains(name);
  }

  /** The class, interface or alias of the name, if this file has it. */
  @Nullable Phrase definition(String name) {
    return definitions.get(name);
  }

  /** The type that a type stands for, through the aliases of this file. */
  Phrase resolved(Phrase type) {
    Set<Phrase> seen = new HashSet<>();
    Phrase at = type;
    while (seen.add(at)) {
      Phrase reference = at.only(ScriptParser.RULE_flowReference);
      Phrase alias = reference == null ? null : definition(text.of(reference.firstPart()));
      at = alias != null && alias.is(ScriptParser.RULE_typeAlias) ? alias.lastPart() : at;
    }
    return at;
  }

  void notice(Phrase place, String said) {
    notices.add(new FlowReader.Notice(place.from(), place.to(), said));
  }

  private void collect(Phrase phrase) {
    switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_jsxElement -> hasJsx = true;
      case ScriptParser.RULE_importDeclaration -> collectImports(phrase);
      case ScriptParser.RULE_flowTypeParameter ->
          declared.add(text.of(phrase.part(ScriptParser.RULE_word)));
      case ScriptParser.RULE_typeAlias,
          ScriptParser.RULE_flowOpaque,
          ScriptParser.RULE_interfaceDeclaration,
          ScriptParser.RULE_flowClass,
          ScriptParser.RULE_classDefinition -> {
        Phrase name = phrase.find(ScriptParser.RULE_identifier);
        if (name != null) {
          declared.add(text.of(name));
          definitions.put(text.of(name), phrase);
        }
      }
      default -> {}
    }
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      collect(part);
    }
  }

  private void collectImports(Phrase statement) {
    Phrase clause = statement.find(ScriptParser.RULE_importClause);
    if (clause == null) {
      return;
    }
    boolean isReact = text.of(statement.part(ScriptParser.RULE_source)).matches(".react.");
    for (Phrase part : clause.parts()) {
      for (Phrase item : part.is(ScriptParser.RULE_importList) ? part.parts() : List.of(part)) {
        String name = item.lastToken().spelling;
        declared.add(name);
        if (FlowImports.isTypeof(statement) || FlowImports.isTypeof(item)) {
          valueTypes.add(name);
        } else if (isReact && item.is(ScriptParser.RULE_importNamed)) {
          fromReact.put(name, text.of(item.firstPart()));
        } else if (isReact) {
          react.add(name);
        }
      }
    }
  }
}
