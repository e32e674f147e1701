package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.Need;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Decides, for the whole project at once, how each effect is written. */
final class EffectForms {
  private final Facts facts;
  private final TscView view;
  private final ShapeTypes types;
  private final Map<Node, List<Form>> byFunction = new LinkedHashMap<>();
  private final Map<Op, List<Form>> byCall = new HashMap<>();

  EffectForms(Facts facts, TscView view, ShapeTypes types) {
    this.facts = facts;
    this.view = view;
    this.types = types;
    List<Effect> effects = new ArrayList<>(facts.solution().shapes().effects());
    effects.removeIf(effect -> effect.body().function() == null);
    effects.forEach(this::reuseDeclared);
    // The small ones first, so that a function that calls two others gets both their names.
    effects.stream()
        .sorted(Comparator.comparingInt(effect -> effect.after().changes().size()))
        .forEach(
            effect ->
                types.name(
                    Objects.requireNonNullElse(effect.whenTrue(), effect.after()),
                    effect.body().node()));
    for (Effect effect : effects) {
      List<Form> forms =
          byFunction.computeIfAbsent(functionOf(effect), unused -> new ArrayList<>());
      Form form = decide(effect, forms);
      forms.add(form);
      effect
          .calls()
          .forEach(call -> byCall.computeIfAbsent(call, unused -> new ArrayList<>()).add(form));
    }
  }

  static Node functionOf(Effect effect) {
    return Objects.requireNonNull(effect.body().function());
  }

  List<Form> of(Node function) {
    return byFunction.getOrDefault(function, List.of());
  }

  List<Form> all() {
    return byFunction.values().stream().flatMap(List::stream).toList();
  }

  List<Form> calledBy(Op call) {
    return byCall.getOrDefault(call, List.of());
  }

  private void reuseDeclared(Effect effect) {
    Node parameter = effect.parameter();
    Library.DeclaredEffect declared =
        parameter == null ? null : facts.library().writtenEffect(parameter);
    if (declared != null && declared.after() instanceof Type.Intersection both) {
      both.members().forEach(types::reuse);
    }
  }

  private Form decide(Effect effect, List<Form> siblings) {
    Node function = functionOf(effect);
    Node parameter = effect.parameter();
    Type asserted = assertedByAuthor(function);
    if (asserted != null) {
      return new Form(
          effect,
          new Subject(Type.Primitive.OBJECT, Type.Primitive.OBJECT),
          List.of(),
          Map.of(),
          asserted,
          null);
    }
    TypeVariables variables =
        new TypeVariables(
            facts, function, siblings.stream().flatMap(it -> it.variables().stream()).toList());
    Map<Node, Type> parameters = new LinkedHashMap<>();
    Need need = function.find(Role.TYPE_PARAMETERS) == null ? effect.need() : null;
    Subject subject;
    if (need != null) {
      subject = new Generalizer(facts, types, effect, variables, parameters).subject(need);
    } else {
      Type own =
          parameter == null
              ? view.thisOf(function)
              : Kinds.present(view.parameter(parameter).type());
      subject =
          new Subject(
              own == null ? Type.Primitive.OBJECT : own, own == null ? Type.Primitive.OBJECT : own);
    }
    Declaration alias = alias(effect, function);
    boolean isFree =
        siblings.stream().allMatch(it -> it.result() == null) && !function.is(Kind.CONSTRUCTOR);
    Type result = isFree ? result(effect, function, subject, alias) : null;
    return new Form(effect, subject, variables.made(), parameters, result, alias);
  }

  private @Nullable Declaration alias(Effect effect, Node function) {
    Delta after = effect.after();
    boolean isFixed =
        after.changes().entrySet().stream()
            .allMatch(
                it ->
                    !it.getKey().startsWith("[")
                        && it.getValue().old() == null
                        && !it.getValue().is(Change.Presence.SAME)
                        && (it.getValue().declared() == null
                            || !Parts.any(
                                it.getValue().declared(), Type.Variable.class::isInstance)));
    if (!isFixed
        || effect.isCopied()
        || ShapeTypes.narrows(after)
        || Bridges.widens(after)
        || Names.ofFunction(function).isEmpty()) {
      return null;
    }
    Type.Variable before = new Type.Variable("T");
    InferredDeclaration alias =
        new InferredDeclaration(
            "after " + Names.ofFunction(function),
            Declaration.Form.ALIAS,
            new Declaration.Home.Invented(function));
    alias.parameterize(List.of(before));
    alias.define(
        List.of(), types.after(new Subject(before, Type.Primitive.OBJECT), after, function));
    return alias;
  }

  private @Nullable Type result(
      Effect effect, Node function, Subject subject, @Nullable Declaration alias) {
    Node parameter = effect.parameter();
    Node name = parameter == null ? null : parameter.child(Role.TARGET);
    Type written =
        function.find(Role.TYPE) == null ? null : facts.library().writtenResult(function);
    written = written == Type.Primitive.ANY ? null : written;
    if (effect.returnedKey() >= 0 && subject.isGeneric() && written == null) {
      return new Type.Indexed(
          subject.written(), types.keyType(AccessPath.keyedBy(effect.returnedKey()), function));
    }
    if (effect.isReturned()) {
      Type after =
          alias != null && !types.isUnion(subject.solved())
              ? new Type.Named(alias, List.of(subject.written()))
              : types.after(subject, effect.after(), function);

      return written != null
          ? null
          : function.has(Flag.ASYNC) ? types.helpers.global("Promise", after) : after;
    }
    if (name == null
        || !name.is(Kind.IDENTIFIER)
        || function.has(Flag.ASYNC)
        || parameter == null
        || isReassigned(name)
        || isCallback(effect)
        || isSettledByAuthor(effect, parameter)) {
      return null;
    }
    if (!subject.isGeneric()
        && effect.after().changes().values().stream().anyMatch(it -> it.generic() != null)) {
      return null;
    }
    Delta whenTrue = effect.whenTrue();
    if (whenTrue != null
        && effect.isNews()
        && ShapeTypes.narrows(whenTrue)
        && (written == null || written == Type.Primitive.BOOLEAN)) {
      return new Type.Guard(name.text(), types.after(subject, whenTrue, function), false);
    }
    boolean canAssert =
        !effect.after().isEmpty()
            && ShapeTypes.narrows(effect.after())
            && (written == null || written == Type.Primitive.VOID)
            && SyntaxQuestions.returnedBy(function).isEmpty()
            && hasDeclaredName(function)
            && effect.calls().stream().allMatch(call -> isByDeclaredName(call.node(), function));
    return canAssert
        ? new Type.Guard(name.text(), types.after(subject, effect.after(), function), true)
        : null;
  }

  /**
   * A function in TypeScript that has its types, and assigns no property itself, keeps its result.
   */
  private boolean isSettledByAuthor(Effect effect, Node parameter) {
    Type written = parameter.find(Role.TYPE) == null ? null : facts.library().written(parameter);
    List<Node> members = new ArrayList<>();
    effect
        .body()
        .node()
        .forEach(
            it ->
                members.addAll(it.is(Kind.MEMBER) || it.is(Kind.INDEX) ? List.of(it) : List.of()));
    return written != null
        && !Parts.any(written, Type.Primitive.ANY::equals)
        && parameter.find(Role.EFFECT) == null
        && members.stream().noneMatch(Targets::isAssigned);
  }

  private static boolean isCallback(Effect effect) {
    return Names.ofFunction(effect.body().node()).isEmpty()
        && SyntaxQuestions.isFunctionValue(effect.body().node())
        && !effect.body().node().parent().is(Kind.EXPORT_DEFAULT);
  }

  private boolean isReassigned(Node name) {
    Symbol symbol = facts.symbolOf(name);
    return symbol == null
        || symbol.isReassigned()
        || name.parent().find(Role.VALUE) != null
        || facts.parameterOf(name.parent()).optional()
        || Types.alternatives(facts.parameterOf(name.parent()).type()).stream()
            .anyMatch(Kinds::isNullish);
  }

  private static boolean hasDeclaredName(Node function) {
    Node holder = function.parent();
    return function.is(Kind.FUNCTION_DECLARATION)
        || (holder.is(Kind.DECLARATOR)
            && holder.find(Role.TYPE) == null
            && holder.parent().text().equals("const"));
  }

  /** tsc refuses to call an assertion through a name whose type it would have to infer. */
  private boolean isByDeclaredName(Node call, Node function) {
    Node callee = call.child(Role.CALLEE);
    if (!call.parent().is(Kind.EXPRESSION_STATEMENT)) {
      return true;
    }
    Symbol symbol = facts.symbolOf(callee.is(Kind.MEMBER) ? callee.child(Role.OBJECT) : callee);
    Node declared = symbol == null ? null : symbol.declaration().parent();
    if (declared == null) {
      return false;
    }
    boolean isExportedAsItIs =
        SyntaxQuestions.isTopLevel(
                function.is(Kind.FUNCTION_DECLARATION) ? function : function.parent())
            && facts.program().unitOf(function).hasModuleSyntax();
    if (callee.is(Kind.MEMBER)) {
      return declared.is(Kind.IMPORT_NAMESPACE) && isExportedAsItIs;
    }
    return declared == function
        || declared == function.parent()
        || ((declared.is(Kind.IMPORT_NAMED) || declared.is(Kind.IMPORT_DEFAULT))
            && isExportedAsItIs);
  }

  /** The assertion or guard that a function in TypeScript has already. */
  @Nullable Type assertedByAuthor(Node function) {
    Node variable = function.parent();
    Type ofVariable =
        variable.is(Kind.DECLARATOR) && variable.find(Role.TYPE) != null
            ? facts.library().written(variable)
            : null;
    List<Signature> calls = ofVariable == null ? List.of() : facts.algebra().calls(ofVariable);
    Type result =
        calls.size() == 1
            ? calls.get(0).result()
            : function.find(Role.TYPE) == null ? null : facts.library().writtenResult(function);
    return result instanceof Type.Guard ? result : null;
  }
}
