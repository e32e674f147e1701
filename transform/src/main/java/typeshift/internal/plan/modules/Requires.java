package typeshift.internal.plan.modules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.runtime.GlobalNames;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Gives each {@code require} the type of its module, which tsc otherwise takes for any. */
final class Requires {
  private static final String REASON = "tsc gives `require` a type only as an import";

  private final ModuleSystem system;
  private final Stubs stubs;

  Requires(ModuleSystem system, Stubs stubs) {
    this.system = system;
    this.stubs = stubs;
  }

  void apply(Draft draft) {

    for (Node specifier : Imports.requiredBy(draft.unit())) {
      Node call = specifier.parent();
      if (call.parent().is(Kind.EXPRESSION_STATEMENT) || isCast(call)) {
        continue;
      }
      if (!hasType(specifier)) {
        typeAsset(call, specifier.text(), draft);
        continue;
      }
      draft.choose(new Choice.Cast(call, List.of()));
      if (call.parent().is(Kind.DECLARATOR)) {
        draft.choose(new Choice.Annotate(Slot.value(call.parent()), null));
      }
      if (importedAs(specifier) != null) {
        Edit asImport = asImport(call);
        draft.write(
            sheet -> {
              if (sheet.choices().typeOn(Slot.cast(call)) == null) {
                sheet.add(asImport);
              }
            });
      } else {
        Edit cast = Edits.cast(call, system.moduleType(specifier));
        draft.write(
            sheet -> {
              if (sheet.choices().typeOn(Slot.cast(call)) == null) {
                sheet.add(cast.as(Edit.Purpose.MODULE_FORM));
              }
            });
      }
    }
  }

  /** A bundler gives a file's address, or the names of a style's classes. */
  private static void typeAsset(Node call, String specifier, Draft draft) {
    if (AssetStubs.isAsset(specifier)
        && !call.file().dialect().isTypeScript()
        && draft.chosen(Slot.cast(call)) == null) {
      Type demanded = draft.solution().typeAt(call);
      Type usual =
          AssetStubs.isStyle(specifier)
              ? new Type.Opaque(Texts.stub("classNames"))
              : Type.Primitive.STRING;
      draft.cast(call, Kinds.saysNothing(demanded) ? usual : demanded);
      if (call.parent().is(Kind.DECLARATOR)) {
        draft.choose(new Choice.Annotate(Slot.value(call.parent()), null));
      }
    }
  }

  boolean hasType(Node specifier) {
    return system.isTyped(specifier) || stubs.declares(specifier);
  }

  /** Whether the author has already said what the call gives. */
  private static boolean isCast(Node call) {
    Node holder = call.parent();
    Node cast = call.enclosing(it -> it.is(Kind.AS) || it.kind().isFunction());
    return holder.is(Kind.AS)
        || (cast.is(Kind.AS) && cast.child(Role.TYPE).text().equals("never"))
        || (holder.is(Kind.DECLARATOR) && holder.find(Role.TYPE) != null);
  }

  /** The name in {@code import name = require()}, if the call's statement takes that form. */
  @Nullable Symbol importedAs(Node specifier) {
    Node declarator = specifier.parent().parent();
    Node statement = declarator.parent();
    Unit unit = system.facts().program().unitOf(specifier);
    if (!declarator.is(Kind.DECLARATOR)
        || !statement.parent().is(Kind.PROGRAM)
        || statement.children().size() > 1
        || statement.text().endsWith("using")
        || !system.takesAssignments(unit)
        // There tsc takes `export =` in a `.cts` file, and still refuses this form.
        || system.options().effective().module().startsWith("es")
        || !hasType(specifier)
        || isCast(specifier.parent())
        || specifier.parent().has(Flag.OPTIONAL)
        || specifier.parent().source().matches("(?s).*,\\s*\\)")) {
      return null;
    }
    Symbol symbol = system.facts().symbolOf(declarator.child(Role.TARGET));
    // tsc drops an import that nothing uses, and emits the others as `const`.
    boolean isSafe =
        symbol != null
            && !symbol.isReassigned()
            && !GlobalNames.isCommonJs(symbol.name())
            && !symbol.references().isEmpty()
            && symbol.references().stream().noneMatch(use -> runsBefore(use, statement));
    return isSafe ? symbol : null;
  }

  private static boolean runsBefore(Node use, Node statement) {
    return use.start() < statement.start() && use.enclosingFunction().is(Kind.PROGRAM);
  }

  /** Replaces all up to the call, so that no annotation can land on the name. */
  private static Edit asImport(Node call) {
    Node statement = call.parent().parent();
    String rest =
        call.file().text().substring(statement.start() + statement.text().length(), call.start());
    return Edits.respell(
            statement, statement.start(), call.start(), Texts.of("importKeyword") + rest)
        .as(Edit.Purpose.MODULE_FORM)
        .atRunTime(REASON);
  }
}
