package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.syntax.Flag;

/** Walks the code of a Flow file, and gathers the patches that make TypeScript of it. */
final class FlowCode {
  private final FlowText text;
  private final FlowTypes types;
  private final FlowImports imports;
  private final FlowOverloads overloads;
  private final FlowClasses classes;
  private final FlowDeclarations declarations;
  private final List<Patch> patches = new ArrayList<>();

  private FlowCode(FlowScope scope) {
    text = scope.text;
    types = new FlowTypes(scope);
    imports = new FlowImports(scope);
    overloads = new FlowOverloads(scope, types);
    classes = new FlowClasses(scope, types);
    declarations = new FlowDeclarations(scope, types);
  }

  static List<Patch> translate(FlowScope scope, Phrase program) {
    FlowCode code = new FlowCode(scope);
    code.visit(program);
    return code.patches;
  }

  private void visit(Phrase phrase) {
    switch (phrase.getRuleIndex()) {
      case ScriptParser.RULE_flowType -> patches.add(types.patch(phrase));
      case ScriptParser.RULE_flowObject ->
          patches.add(Patch.of(phrase, types.objects.body(phrase, false)));
      case ScriptParser.RULE_variance -> patches.add(types.objects.variance(phrase));
      case ScriptParser.RULE_typeParameters -> patches.add(types.signatures.typeParameters(phrase));
      case ScriptParser.RULE_typeArguments -> typeArguments(phrase);
      case ScriptParser.RULE_importDeclaration -> patches.addAll(imports.of(phrase));
      case ScriptParser.RULE_flowDeclaration -> patches.addAll(declarations.of(phrase.firstPart()));
      case ScriptParser.RULE_reexport -> {
        if (phrase.outer().outer().has(Flag.TYPE_ONLY)) {
          patches.add(imports.sourceOfTypes(phrase));
        }
      }
      case ScriptParser.RULE_annotation -> annotation(phrase);
      case ScriptParser.RULE_resultAnnotation -> result(phrase);
      case ScriptParser.RULE_parameters -> parameters(phrase);
      case ScriptParser.RULE_parenthesized -> parenthesized(phrase);
      case ScriptParser.RULE_classBody -> {
        patches.addAll(classes.of(phrase));
        visitParts(phrase);
      }
      case ScriptParser.RULE_cast -> cast(phrase);
      case ScriptParser.RULE_statements -> {
        patches.addAll(overloads.in(phrase));
        visitParts(phrase);
      }
      case ScriptParser.RULE_statement -> {
        patches.addAll(declarations.around(phrase));
        visitParts(phrase);
      }
      default -> visitParts(phrase);
    }
  }

  private void visitParts(Phrase phrase) {
    for (Phrase part = phrase.head; part != null; part = part.sibling) {
      visit(part);
    }
  }

  /** TypeScript infers all of a call's type arguments, or none. */
  private void typeArguments(Phrase list) {
    boolean isLeftOpen =
        list.outer().is(ScriptParser.RULE_link)
            && list.lastToken().following().is("(")
            && list.parts().stream().anyMatch(it -> text.of(it).matches("[_*]"));
    patches.add(Patch.of(list, isLeftOpen ? "" : types.argumentsOfCall(list)));
  }

  private void annotation(Phrase annotation) {
    Phrase holder = annotation.outer();
    Lexeme next = annotation.lastToken().following();
    boolean isOfLoop = holder.is(ScriptParser.RULE_declarator) && (next.is("of") || next.is("in"));
    Phrase type = annotation.firstPart();
    if (isOfLoop || types.signatures.isGap(type)) {
      patches.add(Patch.of(annotation, ""));
    } else {
      patches.add(
          Patch.of(
              type, (holder.has(Flag.OPTIONAL) ? types.ofOptional(type) : types.of(type)).text()));
    }
  }

  /** Without a written result, tsc works out the guard that {@code %checks} stood for. */
  private void result(Phrase annotation) {
    Phrase owner = annotation.outer().outer();
    if (isInvariant(owner)) {
      String condition =
          text.of(annotation.outer().part(ScriptParser.RULE_parameters).firstPart().firstPart());
      patches.add(Patch.of(annotation.firstPart(), "asserts " + condition));
      return;
    }
    boolean takesNone =
        owner.has(Flag.SETTER)
            || (owner.is(ScriptParser.RULE_classMember) && owner.firstToken().is("constructor"))
            || annotation.lastPart().is(ScriptParser.RULE_flowChecks)
            || types.signatures.isGap(annotation.firstPart());
    patches.add(takesNone ? Patch.of(annotation, "") : types.patch(annotation.firstPart()));
  }

  /** Flow takes every call of this name for an assertion. TypeScript must be told. */
  private boolean isInvariant(Phrase function) {
    return function.is(ScriptParser.RULE_function)
        && text.between(function.from(), function.lastPart().from(), List.of())
            .matches("(?s)function invariant\\(\\s*\\w.*\\)\\s*:\\s*void\\s*");
  }

  private void parameters(Phrase list) {
    patches.addAll(types.signatures.ofParameters(list));
    for (Phrase item : list.parts()) {
      item.parts().stream().filter(it -> !it.is(ScriptParser.RULE_annotation)).forEach(this::visit);
    }
  }

  private void parenthesized(Phrase list) {
    Phrase whole = wholeAround(list);
    if (whole.outer().is(ScriptParser.RULE_assignment)
        && whole.outer().lastPart().is(ScriptParser.RULE_arrowBody)) {
      parameters(list);
    } else if (castIn(list) == null) {
      visitParts(list);
    } else {
      castInParentheses(list, whole);
    }
  }

  /** The widest phrase that is no more than this one. */
  private static Phrase wholeAround(Phrase phrase) {
    Phrase whole = phrase;
    while (whole.outer().start == phrase.start
        && whole.outer().stop == phrase.stop
        && !whole.is(ScriptParser.RULE_assignment)) {
      whole = whole.outer();
    }
    return whole;
  }

  private static @Nullable Phrase castIn(@Nullable Phrase list) {
    return list == null || list.tail == null ? null : list.tail.find(ScriptParser.RULE_annotation);
  }

  private void castInParentheses(Phrase list, Phrase whole) {
    Phrase item = list.lastPart();
    Phrase annotation = item.part(ScriptParser.RULE_annotation);
    Phrase value = item.firstPart();
    boolean isStatement =
        whole.outer().outer().is(ScriptParser.RULE_expressionStatement)
            && whole.is(ScriptParser.RULE_assignment);
    int end = value.to();
    // Flow's way to assert is through `any`. TypeScript needs that step only between unrelated
    // types.
    Phrase inner = value.only(ScriptParser.RULE_parenthesized);
    Phrase step = castIn(inner);
    boolean asserts =
        inner != null && step != null && types.of(step.firstPart()).equals(Spelled.ANY);
    if (inner != null && asserts) {
      value = inner.lastPart().firstPart();
      patches.add(new Patch(inner.from(), inner.from() + 1, ""));
      end = value.to();
    }
    boolean isOperand = value.only(ScriptParser.RULE_operand) != null;
    if (!isOperand) {
      patches.add(Patch.at(value.from(), "("));
    }
    visit(value);
    String type = types.of(annotation.firstPart()).text();
    // These only have Flow check the value.
    String keyword = (isStatement || type.equals("never")) && !asserts ? " satisfies " : " as ";
    patches.add(new Patch(end, annotation.to(), (isOperand ? "" : ")") + keyword + type));
    boolean isTight =
        list.head == item
            && item.from() == list.from() + 1
            && text.between(item.to(), list.to() - 1, List.of()).isEmpty();
    boolean wouldBeBlock =
        (isStatement
                || whole.outer().is(ScriptParser.RULE_arrowBody)
                || whole.outer().is(ScriptParser.RULE_exportDefault))
            && text.of(value).matches("(?s)(\\{|function\\b|class\\b|async\\b).*");
    boolean touchesWord =
        list.from() > 0 && Character.isLetter(text.original.charAt(list.from() - 1));
    boolean staysOnLine = inner == null || !asserts || value.from() == inner.from() + 1;
    if (whole.is(ScriptParser.RULE_assignment)
        && isTight
        && staysOnLine
        && !wouldBeBlock
        && !touchesWord) {
      patches.add(Patch.of(list.firstToken(), ""));
      patches.add(Patch.of(list.lastToken(), ""));
    }
  }

  /** Newer Flow writes {@code x as any as T}. */
  private void cast(Phrase cast) {
    Phrase next = cast.sibling;
    if (next != null
        && next.is(ScriptParser.RULE_cast)
        && types.of(cast.firstPart()).equals(Spelled.ANY)) {
      patches.add(new Patch(cast.from(), next.from(), ""));
    } else {
      visitParts(cast);
    }
  }
}
