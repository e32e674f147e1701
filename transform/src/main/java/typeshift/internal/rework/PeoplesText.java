package typeshift.internal.rework;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.library.Library;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.project.Ruling;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/**
 * What people had said of a file's types before a run. All else in the result is typeshift's.
 *
 * @param types their annotations, by symbol
 * @param symbols the slots whose type comes from their comments, declarations or decisions
 * @param declarations the types that they declared in those ways
 * @param traits the ids of their other TypeScript
 * @param conversions the keys of the conversions that typeshift has written, since any other is
 *     code
 * @param unclaimed those of them that may be typeshift's; null unless the file is adopted
 */
record PeoplesText(
    Map<String, String> types,
    Set<String> symbols,
    Set<String> declarations,
    List<String> traits,
    Set<String> conversions,
    @Nullable List<String> unclaimed) {

  /** Reads a file as it was before the run. The unit is what inference made of it. */
  static PeoplesText of(
      Ownership before, Unit unit, Library library, Plan plan, @Nullable List<Trait> unclaimed) {
    Map<String, String> types = new HashMap<>();
    before.types.values().stream()
        .filter(it -> !before.owns(it))
        .forEach(it -> types.put(it.symbol(), it.text()));
    Set<String> symbols = new HashSet<>();
    // A corrected method stays theirs, though its other parts may be worked out again.
    before.types.values().stream()
        .filter(it -> it.parts().size() > 1 && !before.owns(it) && before.isRecorded())
        .forEach(it -> symbols.add(it.symbol()));
    Set<String> declarations = new HashSet<>();
    for (Ruling decision : unit.file().steering().decisions()) {
      symbols.add(decision.symbol());
    }
    if (!unit.syntax().dialect().isTypeScript()) {
      before
          .names
          .holders()
          .forEach(
              (symbol, holder) -> {
                Type type =
                    holder.kind().isFunction()
                        ? library.writtenResult(holder)
                        : library.written(holder);
                if (type != null && !Parts.any(type, PeoplesText::isVague)) {
                  symbols.add(symbol);
                }
              });
      library.docTypes(unit).forEach(it -> declarations.add(it.name()));
      for (Node node : unit.syntax().nodes(Kind.PARENTHESIZED)) {
        // A cast in a comment is known by its operand alone.
        if (library.written(node) != null) {
          symbols.add(Trait.operandKey(node));
        }
      }
    }
    plan.names()
        .forEach(
            (name, declaration) -> {
              if (declaration.home() instanceof Declaration.Home.Doc
                  || (declaration.home() instanceof Declaration.Home.Code code
                      && code.node().file().dialect() == Dialect.DECLARATIONS)) {
                declarations.add(name);
              }
            });
    Set<String> conversions = new HashSet<>();
    before.own(Trait.Form.CONVERSION).forEach(it -> conversions.add(it.key()));
    SlotNames names = null;
    for (Choice choice : plan.choices().in(unit.syntax())) {
      if (choice instanceof Choice.Conversion it) {
        names = names != null ? names : new SlotNames(unit.syntax());
        conversions.add(Trait.keyOf(it, names));
      }
    }
    return new PeoplesText(
        types,
        symbols,
        declarations,
        ids(before.peoples()),
        conversions,
        unclaimed == null ? null : ids(unclaimed));
  }

  private static List<String> ids(List<Trait> traits) {
    return traits.stream().map(Trait::id).toList();
  }

  private static boolean isVague(Type type) {
    return type == Type.Primitive.ANY
        || type == Type.Primitive.OBJECT
        || Kinds.isGlobal(type, "Function");
  }

  /** The record's entry for the result. */
  OwnRecord.Entry entryFor(SourceFile result) {
    Ownership after = new Ownership(result, null);
    Map<String, String> inferred = new LinkedHashMap<>();
    Map<String, String> written = new LinkedHashMap<>();
    for (StatedType type : after.types.values()) {
      (said(type) ? written : inferred).put(type.symbol(), type.text());
    }
    Set<Trait> theirs = Ownership.matching(after.traits(), traits, true);
    List<Trait> declared = after.all(Trait.Form.DECLARATION);
    Set<String> named =
        UnusedTypes.namesIn(
            result.root(),
            declared.stream().map(it -> it.node().child(Role.NAME)).collect(Collectors.toSet()));
    // One that nothing names is there for its own sake, as to add to a global interface.
    declared.stream()
        .filter(it -> !named.contains(it.name()) && it.node().parent().is(Kind.PROGRAM))
        .forEach(theirs::add);
    List<String> own =
        after.traits().stream()
            .filter(it -> !theirs.contains(it) && !said(it))
            .map(Trait::id)
            .toList();
    List<Trait> assertions =
        after.all(Trait.Form.ASSERTION).stream().filter(theirs::contains).toList();
    List<String> anyones =
        unclaimed == null
            ? null
            : ids(
                assertions.stream()
                    .filter(Ownership.matching(assertions, unclaimed, false)::contains)
                    .toList());
    return new OwnRecord.Entry(Trait.digestOf(result), inferred, written, own, anyones);
  }

  private boolean said(StatedType type) {
    String symbol = type.symbol();
    return type.says(types.get(symbol))
        || symbols.contains(symbol)
        || (type.isInDeclaration() && declarations.contains(symbol.replaceAll("^type |\\..*", "")));
  }

  private boolean said(Trait trait) {
    return switch (trait.form()) {
      case DECLARATION -> declarations.contains(trait.name());
      case ASSERTION -> symbols.contains(Trait.operandKey(trait.node()));
      case CONVERSION -> !conversions.contains(trait.key());
      default -> false;
    };
  }
}
