package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.syntax.Flag;

/** Translates what Flow allows in a class and TypeScript does not. */
final class FlowClasses {
  private final FlowText text;
  private final FlowTypes types;

  FlowClasses(FlowScope scope, FlowTypes types) {
    this.text = scope.text;
    this.types = types;
  }

  /** A field with a type and no value, which Flow's compiler drops. */
  static boolean isBareField(Phrase member) {
    Phrase key = member.find(ScriptParser.RULE_key);
    return key != null
        && key.firstToken().getType() != ScriptLexer.PRIVATE_NAME
        && member.lastPart().is(ScriptParser.RULE_annotation)
        && member.find(ScriptParser.RULE_decorator) == null;
  }

  /** The patches for a class's body. They go before those of the members themselves. */
  List<Patch> of(Phrase body) {
    List<Patch> patches = new ArrayList<>();
    Map<String, Phrase> defined = new HashMap<>();
    body.parts().stream().filter(it -> !isBareField(it)).forEach(it -> defined.put(nameOf(it), it));
    for (Phrase member : body.parts()) {
      Phrase twin = isBareField(member) ? defined.get(nameOf(member)) : null;
      // `@@iterator` only tells Flow of the `[Symbol.iterator]` that the class has.
      if (twin != null || nameOf(member).contains("@@") || repeatsBase(member, body.outer())) {
        patches.add(text.removal(member.from(), member.to()));
      } else if (isBareField(member) && !member.has(Flag.DECLARE)) {
        patches.add(Patch.at(member.from(), "declare "));
      } else if (member.has(Flag.STATIC)) {
        ownTypeParameters(member, body.outer(), patches);
      }
      if (twin != null
          && twin.lastPart().is(ScriptParser.RULE_initializer)
          && twin.find(ScriptParser.RULE_annotation) == null) {
        patches.add(
            Patch.at(
                twin.part(ScriptParser.RULE_key).to(), ": " + types.of(member.lastPart()).text()));
      }
    }
    return patches;
  }

  /** {@code props: Props}, in a component that extends {@code Component<Props>}. */
  private boolean repeatsBase(Phrase member, Phrase owner) {
    Phrase base = owner.find(ScriptParser.RULE_superclass);
    return base != null
        && isBareField(member)
        && nameOf(member).matches("props|state")
        && text.of(base).contains(text.of(member.lastPart().firstPart()));
  }

  /** In Flow, a static method may name the type parameters of its class. */
  private void ownTypeParameters(Phrase member, Phrase owner, List<Patch> patches) {
    Phrase list = owner.find(ScriptParser.RULE_typeParameters);
    Phrase signature = member.find(ScriptParser.RULE_signature);
    if (list == null
        || signature == null
        || signature.firstPart().is(ScriptParser.RULE_typeParameters)) {
      return;
    }
    Set<String> words = Set.copyOf(List.of(text.of(signature).split("[^\\w$]+")));
    if (list.parts().stream()
        .anyMatch(it -> words.contains(text.of(it.part(ScriptParser.RULE_word))))) {
      patches.add(Patch.at(signature.from(), types.signatures.typeParameters(list, false)));
    }
  }

  private String nameOf(Phrase member) {
    Phrase key = member.find(ScriptParser.RULE_key);
    return key == null ? "" : (member.has(Flag.STATIC) ? "static " : "") + text.of(key);
  }
}
