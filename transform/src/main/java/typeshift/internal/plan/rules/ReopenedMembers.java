package typeshift.internal.plan.rules;

import java.util.List;
import typeshift.internal.bind.Program;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.view.DeclaredParts;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Writes anew the parts of a {@code declare class} that a correction has outdated. */
public final class ReopenedMembers implements Rule {
  @Override
  public void apply(Draft draft) {
    Program program = draft.facts().program();
    if (!program.isReworked(draft.unit().root())) {
      return;
    }
    for (Kind kind : List.of(Kind.FIELD, Kind.METHOD, Kind.PARAMETER)) {
      for (Node part : draft.nodes(kind)) {
        Node constructor = program.reopens(part) ? DeclaredParts.constructorBehind(part) : null;
        if (constructor != null) {
          draft.write(sheet -> write(part, constructor, draft.facts(), sheet));
        }
      }
    }
  }

  static boolean writes(Node part, Draft draft) {
    return draft.facts().program().reopens(part) && DeclaredParts.constructorBehind(part) != null;
  }

  private static void write(Node part, Node constructor, Facts facts, Sheet sheet) {
    Type type = DeclaredParts.typeOf(part, constructor, facts, sheet.choices());
    if (type != null && !Kinds.mentionsVariable(type)) {
      boolean isOptional = part.has(Flag.OPTIONAL) && !part.is(Kind.METHOD);
      Node old = part.child(Role.TYPE);
      sheet.add(Edits.replace(old, sheet.text(isOptional ? Kinds.defined(type) : type, old)));
    }
  }
}
