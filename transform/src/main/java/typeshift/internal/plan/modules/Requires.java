package typeshift.internal.plan.modules;

import java.util.List;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Gives each {@code require} the type of its module, which tsc otherwise takes for any. */
final class Requires {

  private final ModuleSystem system;
  private final Stubs stubs;
  private final RequireImports imports;

  Requires(ModuleSystem system, Stubs stubs) {
    this.system = system;
    this.stubs = stubs;
    this.imports = new RequireImports(system, it -> hasType(it) && !isCast(it.parent()));
  }

  void apply(Draft draft) {
    imports.write(draft);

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
      if (!imports.takes(specifier)) {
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

  RequireImports imports() {
    return imports;
  }
}
