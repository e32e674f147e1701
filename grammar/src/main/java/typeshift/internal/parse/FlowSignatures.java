package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.parse.Spelled.Binding;
import typeshift.internal.syntax.Flag;

/** Translates parameters and type parameters, of functions and of their types. */
final class FlowSignatures {
  private final FlowScope scope;
  private final FlowText text;
  private final FlowTypes types;

  FlowSignatures(FlowScope scope, FlowTypes types) {
    this.scope = scope;
    this.text = scope.text;
    this.types = types;
  }

  /** A function's type, or a method's. */
  String of(Phrase signature) {
    List<Patch> patches = withoutResult(signature);
    patches.add(types.patch(signature.lastPart()));
    return text.of(signature, patches);
  }

  List<Patch> withoutResult(Phrase signature) {
    List<Patch> patches = new ArrayList<>();
    signature
        .parts(ScriptParser.RULE_typeParameters)
        .forEach(it -> patches.add(typeParameters(it)));
    List<Phrase> items = signature.part(ScriptParser.RULE_flowParameters).parts();
    Set<String> names = new HashSet<>();
    items.forEach(it -> it.parts(ScriptParser.RULE_word).forEach(word -> names.add(text.of(word))));
    boolean isTrailing = !signature.outer().has(Flag.SETTER);
    boolean[] mayOmit = new boolean[items.size()];
    for (int i = items.size() - 1; i >= 0; i--) {
      Phrase item = items.get(i);
      isTrailing &=
          item.has(Flag.REST) || item.has(Flag.OPTIONAL) || types.takesVoid(item.lastPart());
      mayOmit[i] = isTrailing && !item.has(Flag.REST);
    }
    for (int i = 0; i < items.size(); i++) {
      patches.add(Patch.of(items.get(i), parameter(items.get(i), mayOmit[i], names)));
    }
    return patches;
  }

  private String parameter(Phrase item, boolean mayOmit, Set<String> names) {
    Phrase type = item.lastPart();
    Phrase word = item.find(ScriptParser.RULE_word);
    Spelled spelled = mayOmit ? types.ofOptional(type) : types.of(type);
    String name = word == null ? nameFor(item, spelled, names) : text.of(word);
    if (item.has(Flag.REST)) {
      return "..." + name + ": " + (spelled.equals(Spelled.ANY) ? "any[]" : spelled.text());
    }
    if (item.has(Flag.OPTIONAL) && !mayOmit && !types.takesVoid(type)) {
      spelled = spelled.or("undefined");
    }
    boolean isReserved = Spellings.isReserved(name) && !name.equals("this");
    String gap = word == null ? " " : gapBefore(type, item);
    return name + (isReserved ? "_" : "") + (mayOmit ? "?:" : ":") + gap + spelled.text();
  }

  private String gapBefore(Phrase type, Phrase item) {
    String written = text.between(item.from(), type.from(), List.of());
    return written.substring(written.indexOf(':') + 1);
  }

  /** {@code string => void}. */
  Spelled shorthand(Phrase function) {
    Spelled parameter = types.of(function.firstPart());
    String name = nameFor(function.firstPart(), parameter, new HashSet<>());
    boolean takesNothing = text.of(function.firstPart()).equals("void");
    List<Patch> patches =
        List.of(
            Patch.of(
                function.firstPart(),
                takesNothing ? "()" : "(" + name + ": " + parameter.text() + ")"),
            types.patch(function.lastPart()));
    return new Spelled(text.of(function, patches), Binding.ARROW);
  }

  /** TypeScript wants a name for each parameter, so it takes that of its type. */
  private static String nameFor(Phrase item, Spelled type, Set<String> taken) {
    String head = type.text().replaceFirst("(?s)[^\\w.].*", "").replaceFirst(".*\\.", "");
    String last = head.replaceFirst(".*[a-z](?=[A-Z])", "").toLowerCase(Locale.ROOT);
    String stem;
    if (item.has(Flag.REST)) {
      stem = "args";
    } else if (type.binding() == Binding.ARROW) {
      stem = "callback";
    } else if (last.equals("array") || type.text().endsWith("[]")) {
      stem = "items";
    } else {
      boolean tells =
          last.length() > 1
              && Character.isUpperCase(head.charAt(0))
              && !Spellings.isReserved(last)
              && !Set.of("record", "partial", "readonly", "interface", "package", "arguments")
                  .contains(last);
      stem = tells ? last : "value";
    }
    String name = stem;
    for (int i = 2; !taken.add(name); i++) {
      name = stem + i;
    }
    return name;
  }

  Patch typeParameters(Phrase list) {
    // tsc takes a variance only on a type whose members it can check against it.
    boolean hasMembers =
        list.outer().is(ScriptParser.RULE_classDefinition)
            || list.outer().is(ScriptParser.RULE_interfaceDeclaration)
            || list.outer().is(ScriptParser.RULE_flowClass);
    return Patch.of(list, typeParameters(list, hasMembers));
  }

  String typeParameters(Phrase list, boolean hasMembers) {
    List<Patch> patches = new ArrayList<>();
    for (Phrase parameter : list.parts()) {
      for (Phrase part : parameter.parts()) {
        switch (part.getRuleIndex()) {
          case ScriptParser.RULE_variance ->
              patches.add(
                  Patch.of(part, !hasMembers ? "" : part.firstToken().is("+") ? "out " : "in "));
          case ScriptParser.RULE_flowBound -> patches.add(bound(part, parameter));
          case ScriptParser.RULE_flowType -> patches.add(types.patch(part));
          default -> {}
        }
      }
    }
    Phrase first = list.firstPart();
    boolean looksLikeTag =
        scope.hasJsx
            && list.outer().outer().is(ScriptParser.RULE_arrow)
            && first.sibling == null
            && !first.precedesComma()
            && !text.of(list, patches).contains(" ");
    if (looksLikeTag) {
      patches.add(Patch.at(first.to(), ","));
    }
    return text.of(list, patches);
  }

  private Patch bound(Phrase bound, Phrase parameter) {
    Spelled type = types.of(bound.firstPart());
    boolean saysNothing = type.equals(Spelled.ANY) || type.text().equals("unknown");
    int start = parameter.part(ScriptParser.RULE_word).to();
    return new Patch(start, bound.to(), saysNothing ? "" : " extends " + type.text());
  }

  /** The annotations of a function's own parameters. Their default values are code, and stay. */
  List<Patch> ofParameters(Phrase list) {
    List<Patch> patches = new ArrayList<>();
    List<Phrase> items = list.parts();
    boolean isTrailing = !list.outer().outer().has(Flag.SETTER);
    for (int i = items.size() - 1; i >= 0; i--) {
      Phrase item = items.get(i);
      Phrase annotation = item.find(ScriptParser.RULE_annotation);
      boolean isFilled = item.has(Flag.REST) || hasDefault(item);
      // Flow lets a call leave out what may be undefined.
      isTrailing &=
          isFilled
              || item.has(Flag.OPTIONAL)
              || (annotation != null
                  && item.firstToken().isIdentifier()
                  && types.takesVoid(annotation.firstPart()));
      if (annotation != null) {
        patches.addAll(annotate(item, annotation, isTrailing && !isFilled));
      }
    }
    return patches;
  }

  private static boolean hasDefault(Phrase item) {
    Phrase target = item.firstPart();
    return item.find(ScriptParser.RULE_initializer) != null
        || target.find(ScriptParser.RULE_assignmentOperator) != null;
  }

  private List<Patch> annotate(Phrase item, Phrase annotation, boolean mayOmit) {
    Phrase type = annotation.firstPart();
    int name = item.firstPart().to();
    Patch mark = new Patch(name, annotation.from(), mayOmit ? "?" : "");
    if (isGap(type)) {
      return List.of(new Patch(name, annotation.to(), mark.text()));
    }
    Spelled spelled = mayOmit || hasDefault(item) ? types.ofOptional(type) : types.of(type);
    if (item.has(Flag.OPTIONAL) && !mayOmit && !hasDefault(item) && !types.takesVoid(type)) {
      spelled = spelled.or("undefined");
    }
    boolean isList = item.has(Flag.REST) && spelled.equals(Spelled.ANY);
    return List.of(mark, Patch.of(type, isList ? "any[]" : spelled.text()));
  }

  /** Whether the annotation is only there to be filled in, which inference then does. */
  boolean isGap(Phrase type) {
    return type.start == type.stop && FlowBuiltIns.isGap(type.firstToken().spelling);
  }

  /** The result of a {@code declare function}. */
  String declaredResult(Phrase function) {
    Phrase checks = function.find(ScriptParser.RULE_flowChecks);
    String guard = checks == null ? null : guard(checks);
    if (checks != null && guard == null) {
      scope.notice(
          checks, "this test is no guard that TypeScript can state, so calls do not narrow");
    }
    return guard != null
        ? guard
        : types.of(function.part(ScriptParser.RULE_flowMethod).lastPart()).text();
  }

  /** The guard that a declaration's {@code %checks(…)} amounts to, if it tests only one name. */
  private @Nullable String guard(Phrase checks) {
    Phrase test = checks.find(ScriptParser.RULE_expression);
    if (test == null) {
      return null;
    }
    Set<String> names = new HashSet<>();
    List<String> kinds = new ArrayList<>();
    for (String alternative : text.of(test).split("\\|\\|")) {
      String[] words = alternative.strip().split("\\s+");
      if (words.length == 3
          && words[1].equals("instanceof")
          && Character.isUpperCase(words[2].charAt(0))) {
        names.add(words[0]);
        kinds.add(types.withOpenArguments(words[2]));
      } else if (words.length == 4
          && words[0].equals("typeof")
          && words[2].startsWith("==")
          && words[3].matches(".(string|number|boolean|symbol|bigint).")) {
        names.add(words[1]);
        kinds.add(words[3].substring(1, words[3].length() - 1));
      } else {
        return null;
      }
    }
    String name = names.iterator().next();
    return names.size() == 1 && name.matches("[\\w$]+")
        ? name + " is " + String.join(" | ", kinds)
        : null;
  }
}
