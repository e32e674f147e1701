package typeshift.internal.verify.repair;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Decision;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The assertions of a plan that are there only because tsc asked, or was sure to. */
final class Claims {
  private final Map<Node, Claim> byNode = new LinkedHashMap<>();
  private final TscView view;
  private final History history;

  /** Any other assertion gives a value its type, which would be lost without an error. */
  Claims(Choices choices, TscView view, History history) {
    this.view = view;
    this.history = history;
    for (Choice choice : choices.all()) {
      Claim claim =
          History.isAssertion(choice)
              ? Claim.at(Objects.requireNonNull(choice.node()), choices)
              : null;
      if (claim != null && (!claim.isCast() || history.isAdded(choice) || isForeseen(claim))) {
        byNode.put(claim.node(), claim);
      }
    }
  }

  private boolean isForeseen(Claim claim) {
    Node node = claim.node();
    if (SyntaxQuestions.isTypeScript(node) || view.castOf(node) != null) {
      return false;
    }
    Symbol started =
        node.parent().is(Kind.DECLARATOR)
            ? view.facts().symbolOf(node.parent().child(Role.TARGET))
            : null;
    return (started != null && view.variable(started).source() == Decision.Source.ASSERTION)
        || claim.type().equals(view.neededAt(node));
  }

  TscView view() {
    return view;
  }

  Collection<Claim> all() {
    return byNode.values();
  }

  @Nullable Claim at(Node node) {
    return byNode.get(node);
  }

  /** The type that tsc gives the expression without its assertion. */
  Type seen(Claim claim) {
    Type told = history.seenAt(claim.node());
    return told != null ? told : view.seen(claim.node()).type();
  }

  /** Whether inference, too, sees a value that the assertion denies. */
  boolean isDenied(Claim claim) {
    Type solved = view.facts().solution().typeAt(claim.node());
    if (claim.isCast()
        && claim.type() instanceof Type.Named said
        && seen(claim) instanceof Type.Named seen
        && said.declaration().equals(seen.declaration())) {
      // The library knows its own type arguments best.
      return true;
    }
    return claim.isCast()
        ? solved != Type.Primitive.ANY && !view.facts().algebra().isAssignable(solved, claim.type())
        : !Kinds.present(view.facts().algebra().unfold(solved))
            .equals(view.facts().algebra().unfold(solved));
  }
}
