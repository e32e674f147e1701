package typeshift.internal.plan.effects;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.ir.Names;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Replaces the {@code any} in {@code (order as any).tag}, by which loose TypeScript changes shapes.
 */
final class LooseCasts implements Rule {
  @Override
  public void apply(Draft draft) {
    if (draft.facts().program().meansAny(draft.unit().root())) {
      return;
    }
    for (Node cast : draft.nodes(Kind.AS)) {
      Node parentheses = cast.parent();
      Node member = parentheses.parent();
      if (Names.isLooseCast(cast)
          && parentheses.is(Kind.PARENTHESIZED)
          && member.is(Kind.MEMBER)
          && parentheses.role() == Role.OBJECT
          && !cast.has(Flag.PREFIX)) {
        replace(cast, member, draft);
      } else if (mentionsAny(cast, draft)
          && parentheses.is(Kind.DECLARATOR)
          && parentheses.find(Role.TYPE) == null) {
        declare(cast, draft);
      }
    }
  }

  /** In {@code const out = {} as any}, the cast takes the type that the variable grows into. */
  private static void declare(Node cast, Draft draft) {
    Node value = cast.child(Role.VALUE).unparenthesized();
    Symbol symbol = draft.facts().symbolOf(cast.parent().child(Role.TARGET));
    Type type = symbol == null ? Type.Primitive.ANY : draft.solution().typeOf(symbol);
    boolean isData =
        type instanceof Type.Named
            || type instanceof Type.Structure
            || type instanceof Type.ArrayOf;
    boolean isMade =
        value.is(Kind.OBJECT)
            || value.is(Kind.ARRAY)
            || value.is(Kind.CALL)
            || value.is(Kind.AWAIT);
    if (isData && isMade && !isHidden(type) && Kinds.looseness(type) == 0) {
      retype(cast, type, draft);
    }
  }

  private static boolean mentionsAny(Node cast, Draft draft) {
    Type written = draft.facts().library().written(cast);
    return Names.isLooseCast(cast)
        || (written != null
            && SyntaxQuestions.isEmptyLiteral(cast.child(Role.VALUE))
            && Parts.any(written, Type.Primitive.ANY::equals));
  }

  private static void retype(Node cast, Type type, Draft draft) {
    draft.write(
        sheet ->
            sheet.add(
                Edits.replace(cast.child(Role.TYPE), sheet.text(type, cast))
                    .as(Edit.Purpose.ANNOTATION)));
  }

  private static void replace(Node cast, Node member, Draft draft) {
    Node value = cast.child(Role.VALUE);
    Symbol symbol = draft.facts().symbolOf(value);
    Type own = symbol == null ? Type.Primitive.ANY : draft.view().variable(symbol).type();
    Type used = Kinds.widened(draft.solution().typeAt(member));
    Property declared =
        Kinds.saysNothing(own) ? null : draft.facts().algebra().property(own, member.text());
    boolean isDelete = member.parent().is(Kind.UNARY) && member.parent().text().equals("delete");
    boolean fits =
        declared != null
            && (isDelete
                ? declared.optional()
                : !Targets.isAssigned(member)
                    || (!declared.readonly()
                        && draft.facts().algebra().isAssignable(used, declared.type())));
    if (isDelete
        && draft.chosen(Slot.cast(value)) instanceof Choice.Cast chosen
        && !chosen.chain().isEmpty()) {
      draft.choose(new Choice.Cast(value, List.of()));
      retype(cast, chosen.chain().get(0), draft);
    } else if (symbol != null
        && (draft.solution().shapes().isReshaped(value) || (fits && !isHidden(own)))) {
      Node parentheses = cast.parent();
      // What the parenthesis opened will start with the name, which a split may replace.
      draft.add(
          Edits.replace(parentheses, parentheses.start(), value.start(), "")
              .atRunTime("the cast to `any` is no longer needed"));
      draft.add(
          Edits.replace(parentheses, value.end(), parentheses.end(), "")
              .as(Edit.Purpose.ANNOTATION));
    } else if (symbol != null
        && declared == null
        && !isDelete
        && !isHidden(own)
        && (own instanceof Type.Named || own instanceof Type.Structure)
        && Kinds.looseness(used) == 0
        && !Kinds.saysNothing(used)
        && Kinds.present(used) != Type.Primitive.NEVER) {
      Type more =
          Types.object(
              List.of(
                  new Property(
                      member.text(),
                      Kinds.defined(used),
                      !Kinds.defined(used).equals(used),
                      false,
                      false)));
      Type both = HelperTypes.all(ShapeTypes.typeOfVariable(symbol, own), more);
      retype(cast, both, draft);
    }
  }

  /** A class may have the member as private, which is then what the cast is for. */
  private static boolean isHidden(Type type) {
    return type instanceof Type.Named named && named.declaration().form() == Declaration.Form.CLASS;
  }
}
