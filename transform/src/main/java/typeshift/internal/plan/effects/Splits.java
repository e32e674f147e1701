package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.ir.ConstantAliases;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Mention;
import typeshift.internal.solution.Merger;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Gives an object a second name, or a cast, wherever the code needs its new type. */
record Splits(EffectForms forms, ShapeTypes types) implements Rule {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "effects.stg");

  /** The mentions that can share one alias. */
  private record Group(Object variable, Op version, Delta delta) {}

  @Override
  public void apply(Draft draft) {
    List<Mention> mentions = new ArrayList<>();
    Set<Node> replaced = new HashSet<>();
    for (Mention mention : draft.solution().shapes().mentions(draft.unit().syntax())) {
      if (isAssertedPresent(mention)) {
        continue;
      }
      draft.markRetyped(mention.subject());
      Node value =
          mention.form() == Mention.Form.WRITE
              ? mention.subject().parent().parent().find(Role.VALUE)
              : null;
      if (value != null
          && Names.isPlainMethod(value)
          && forms.of(mention.subject().enclosingFunction()).stream()
              .anyMatch(it -> it.subject().isGeneric())) {
        // tsc takes `this` from the object that the function is assigned to.
        draft.choose(new Choice.Annotate(Slot.thisOf(value), null));
      }
      if (!new AssertionNarrowings(forms).isNarrowed(mention, replaced, draft)) {
        mentions.add(mention);
        replaced.add(mention.subject());
      }
    }
    SplitNames aliases = new SplitNames(draft);
    Map<Group, List<Mention>> groups = new LinkedHashMap<>();
    Map<List<Object>, Set<Group>> byObject = new HashMap<>();
    List<Mention> wholeFirst = new ArrayList<>(mentions);
    wholeFirst.sort(
        Comparator.comparing(
            mention ->
                mention.form().ordinal() == 0 ? 0 : mention.form() == Mention.Form.WRITE ? 1 : 2));
    for (Mention mention : wholeFirst) {
      if (mention.form() == Mention.Form.DELETE) {
        castForDelete(mention, draft);
      } else if (mention.form() == Mention.Form.EACH_KEY) {
        castForKeys(mention, draft);
      } else if (mention.form() == Mention.Form.WRITE
          && AccessPath.argumentOf(mention.path().last()) >= 0) {
        castForKey(mention, draft);
      } else {
        groups
            .computeIfAbsent(groupOf(mention, byObject, draft), unused -> new ArrayList<>())
            .add(mention);
      }
    }
    List<Map.Entry<Group, List<Mention>>> inOrder = new ArrayList<>(groups.entrySet());
    inOrder.forEach(
        entry -> entry.getValue().sort(Comparator.comparingInt(mention -> mention.subject().id())));
    inOrder.sort(Comparator.comparingInt(entry -> entry.getValue().get(0).subject().id()));
    inOrder.forEach(entry -> split(entry.getKey().delta(), entry.getValue(), aliases, draft));
  }

  /** In {@code options.step!}, TypeScript's text already says what a default has made sure of. */
  private static boolean isAssertedPresent(Mention mention) {
    Node member = mention.subject().parent();
    return member.is(Kind.MEMBER) && member.parent().is(Kind.NON_NULL);
  }

  private Group groupOf(Mention mention, Map<List<Object>, Set<Group>> byObject, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(mention.subject());
    Object variable =
        symbol != null
            ? symbol
            : mention.subject().is(Kind.THIS) ? mention.value().body() : mention.subject();
    Op version = mention.value();
    Type solved = draft.solution().typeOf(version.origin());
    // A test narrows only the name that it tests, so each branch needs an alias of its own.
    boolean mayNarrow = types.isUnion(solved) || !Kinds.present(solved).equals(solved);
    while (!mayNarrow
        && (version.is(typeshift.internal.ir.Code.NARROW)
            || (version.is(typeshift.internal.ir.Code.LOAD) && !version.operands().isEmpty()))) {
      version = version.operand(0);
    }
    if (symbol == null || (!symbol.isReassigned() && !mayNarrow)) {
      version = mention.root();
    }
    Set<Group> groups =
        byObject.computeIfAbsent(List.of(variable, version), unused -> new LinkedHashSet<>());
    for (Group group : mention.form() == Mention.Form.WHOLE ? Set.<Group>of() : groups) {
      Change needed = mention.delta().at(mention.path());
      if (needed != null && needed.equals(group.delta().at(mention.path()))) {
        return group;
      }
    }
    Group own = new Group(variable, version, mention.delta());
    groups.add(own);
    return own;
  }

  private void split(Delta delta, List<Mention> mentions, SplitNames aliases, Draft draft) {
    Mention first = mentions.get(0);
    Subject subject = subjectOf(first.subject(), first.value(), draft);
    Node at = first.subject();
    declareCopyOfThis(at, draft);
    Type after = named(subject, delta, mentions, draft);
    Type bridge = types.bridges().bridge(subject, delta, after, at);
    List<Type> casts = bridge == null ? List.of(after) : List.of(bridge, after);
    List<Node> causes =
        mentions.stream()
            .filter(it -> it.form() != Mention.Form.WRITE)
            .flatMap(it -> it.causes().stream())
            .filter(
                it ->
                    !it.is(typeshift.internal.ir.Code.WRITE)
                        && !it.is(typeshift.internal.ir.Code.DELETE))
            .map(Op::node)
            .toList();
    List<Node> uses = mentions.stream().map(Mention::subject).toList();
    if (first.form() == Mention.Form.WRITE && first.path().last().equals(AccessPath.EACH)) {
      aliases.giveOutsideLoops(uses, "After", casts, types.bridges().isAssignable(subject, delta));
    } else {
      aliases.give(uses, causes, "After", casts, types.bridges().isAssignable(subject, delta));
    }
  }

  /** The type after, by the name of the one function that made it so where there is such a name. */
  private Type named(Subject subject, Delta delta, List<Mention> mentions, Draft draft) {
    Node at = mentions.get(0).subject();
    List<Op> causes = mentions.stream().flatMap(it -> it.causes().stream()).distinct().toList();
    Merger merger =
        causes.size() == 1
            ? draft.solution().shapes().mergerCalls().get(causes.get(0).node())
            : null;
    if (merger != null
        && merger.isDeep()
        && merger.sources().size() == 1
        && mentions.stream().allMatch(Mention::isCertain)) {
      List<Node> arguments = causes.get(0).node().children(Role.ARGUMENT);
      Node source = arguments.get(merger.sources().get(0));
      Symbol symbol = draft.facts().symbolOf(source);
      Type solved = draft.solution().typeAt(source);
      if (arguments.get(merger.target()).text().equals(at.text())) {
        return types.helpers.deepAssign(
            subject.written(),
            symbol == null ? solved : ShapeTypes.typeOfVariable(symbol, solved),
            at);
      }
    }
    Type after = types.after(subject, delta, at);
    List<Form> candidates = new ArrayList<>(forms.of(at.enclosingFunction()));
    causes.forEach(cause -> candidates.addAll(forms.calledBy(cause)));
    for (Form form : candidates) {
      Declaration alias = form.alias();
      if (alias != null
          && !types.isUnion(subject.solved())
          && after.equals(types.after(subject, form.effect().after(), at))) {
        return new Type.Named(alias, List.of(subject.written()));
      }
    }
    // What would be long to spell has a name already where the object is handed on.
    boolean isLong =
        !ShapeTypes.narrows(delta)
            && !delta.changes().values().stream().allMatch(it -> it.is(Change.Presence.NEVER));
    for (Mention mention : isLong && !subject.isGeneric() ? mentions : List.<Mention>of()) {
      Type whole = draft.solution().typeAt(mention.subject());
      if (mention.form() == Mention.Form.WHOLE
          && (whole instanceof Type.ArrayOf list ? list.element() : whole) instanceof Type.Named
          && isSame(
              whole,
              types.after(new Subject(subject.solved(), subject.solved()), delta, at),
              draft)) {
        return whole;
      }
    }
    return after;
  }

  private Subject subjectOf(Node node, Op value, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(node);
    Type solved = draft.solution().typeOf(value);
    if (node.is(Kind.INDEX) || node.is(Kind.MEMBER)) {
      Type key =
          node.is(Kind.INDEX)
              ? Type.Primitive.NUMBER
              : new Type.Literal(Type.Primitive.STRING, node.text());
      Type object = subjectOf(node.child(Role.OBJECT), value, draft).written();
      for (Mention mention :
          node.is(Kind.INDEX)
              ? draft.solution().shapes().mentions(node.file())
              : List.<Mention>of()) {
        if (mention.subject() == node.child(Role.OBJECT) && mention.form() != Mention.Form.WRITE) {
          object =
              types.after(
                  subjectOf(mention.subject(), mention.value(), draft), mention.delta(), node);
        }
      }
      return new Subject(
          object instanceof Type.ArrayOf array ? array.element() : new Type.Indexed(object, key),
          solved);
    }
    Node function =
        symbol == null
            ? node.enclosing(it -> it.kind().isFunction() && !it.is(Kind.ARROW))
            : symbol.owner();
    for (Form form : forms.of(function)) {
      boolean isParameter =
          form.effect().parameter() == (symbol == null ? null : symbol.declaration().parent());
      boolean isInScope = !(form.asserts() && function.parent().is(Kind.DECLARATOR));
      if (isParameter
          && (!form.variables().isEmpty()
              || Parts.any(form.subject().written(), Type.Variable.class::isInstance))) {
        return isInScope || symbol == null
            ? form.subject()
            : new Subject(ShapeTypes.typeOfVariable(symbol, solved), form.subject().solved());
      }
    }
    return new Subject(
        symbol == null
            ? node.is(Kind.THIS) ? new Type.This() : solved
            : ShapeTypes.typeOfVariable(symbol, solved),
        solved);
  }

  /** tsc deletes only what is optional. */
  private void castForDelete(Mention mention, Draft draft) {
    Node object = mention.subject();
    for (int i = 1; i < mention.path().size(); i++) {
      object = object.withParentheses().parent();
    }
    Change change = mention.delta().at(mention.path());
    if (Names.isLooseCast(object.parent()) && object != mention.subject()) {
      return;
    }
    Type type =
        change != null
                && change.old() != null
                && (object == mention.subject() || object.is(Kind.MEMBER))
            ? types.helpers.global("Partial", subjectOf(object, mention.value(), draft).written())
            : Types.object(
                List.of(
                    new Property(
                        mention.path().last(), Type.Primitive.UNKNOWN, true, false, false)));
    Node key = object.withParentheses().parent().find(Role.KEY);
    if (key != null
        && draft.facts().symbolOf(key) != null
        && !(draft.view().seen(key).type() instanceof Type.Literal)) {
      draft.choose(new Choice.Cast(key, List.of()));
      type = types.helpers.entries();
    }
    draft.cast(object, type);
  }

  private void castForKey(Mention mention, Draft draft) {
    Change change = mention.delta().at(mention.path());
    Node at = mention.subject();
    if (change != null && mention.path().size() == 1) {
      Type value = types.typeOf(change, at);
      draft.cast(
          at, types.helpers.global("Record", types.keyType(mention.path().last(), at), value));
    }
  }

  /** The statement that declares an alias. */
  static String declaration(
      String name, String original, @Nullable Type type, List<Type> casts, Node at, Sheet sheet) {
    TypeWriter writer = sheet.writerAt(at);
    return TEMPLATES.render(
        "alias",
        name,
        type == null ? null : writer.type(type, name),
        original,
        casts.stream().map(cast -> writer.type(cast, name)).toList());
  }

  private static boolean isSame(Type one, Type other, Draft draft) {
    if (one instanceof Type.ArrayOf first && other instanceof Type.ArrayOf second) {
      return isSame(first.element(), second.element(), draft);
    }
    Algebra algebra = draft.facts().algebra();
    return algebra.members(one).properties().size() == algebra.members(other).properties().size()
        && draft.facts().isEquivalent(one, other);
  }

  /**
   * tsc gives {@code { ...this }} the type {@code this}, from which no cast leads to another shape.
   */
  private static void declareCopyOfThis(Node name, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(name);
    Node value = symbol == null ? null : ConstantAliases.initializer(symbol);
    if (symbol != null
        && value != null
        && value.is(Kind.OBJECT)
        && symbol.declaration().parent().find(Role.TYPE) == null
        && value.children().stream()
            .anyMatch(it -> it.is(Kind.SPREAD) && it.child(Role.VALUE).is(Kind.THIS))) {
      draft.annotate(Slot.value(symbol.declaration().parent()), draft.solution().typeOf(symbol));
    }
  }

  /** No one type serves the properties of all keys, so the write sees a dictionary. */
  private void castForKeys(Mention mention, Draft draft) {
    Node object = mention.subject();
    Subject subject = subjectOf(object, mention.value(), draft);
    if (!Targets.isAssigned(object.parent())) {
      // To tsc, `keyof T` may be any key at all.
      if (subject.isGeneric()) {
        draft.cast(
            object.parent().child(Role.KEY),
            Types.union(
                mention.delta().changes().keySet().stream()
                    .map(key -> types.keyType(key, object))
                    .toList()));
      }
      return;
    }
    Type entries = types.helpers.entries();
    boolean isInterface =
        !subject.isGeneric()
            && Kinds.present(draft.view().seen(object).type()) instanceof Type.Named;
    draft.cast(object, isInterface ? HelperTypes.all(subject.written(), entries) : entries);
    draft.choose(new Choice.Cast(object.parent().child(Role.KEY), List.of()));
    object
        .parent()
        .parent()
        .children(Role.VALUE)
        .forEach(value -> draft.choose(new Choice.Cast(value, List.of())));
  }
}
