package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * After {@code if (tokens[0] !== "(") throw error; tokens.shift()}, tsc still holds the first token
 * to be that text, and each later comparison needs a cast. It does not narrow an intersection.
 */
final class StaleNarrowings {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");

  /** Fewer casts read better than a type that needs explaining. */
  private static final int CASTS = 4;

  private final Scene scene;
  private final Claims claims;

  StaleNarrowings(Scene scene, Claims claims) {
    this.scene = scene;
    this.claims = claims;
  }

  List<Trial> find() {
    List<Claim> stale = claims.all().stream().filter(this::isStale).toList();
    if (stale.size() < CASTS) {
      return List.of();
    }
    InferredDeclaration alias =
        new InferredDeclaration(
            "VolatileString",
            Declaration.Form.ALIAS,
            new Declaration.Home.Invented(stale.get(0).node()));
    alias.define(List.of(), new Type.Opaque(TEMPLATES.render("neverNarrowed", "string")));
    Map<List<Choice>, List<Claim>> byChange = new LinkedHashMap<>();
    for (Claim claim : stale) {
      Holder holder = Objects.requireNonNull(Holder.of(claim.node(), scene));
      Type absent = Types.filter(holder.type(), Kinds::isNullish);
      Fix change = holder.as(Types.union(new Type.Named(alias, List.of()), absent));
      byChange.computeIfAbsent(change.repairs(), unused -> new ArrayList<>()).add(claim);
    }
    return byChange.entrySet().stream()
        .map(it -> Trial.replacing(it.getValue(), it.getKey(), List.of()))
        .toList();
  }

  private boolean isStale(Claim claim) {
    Node user = claim.node().withParentheses().parent();
    boolean isCompared =
        user.is(Kind.SWITCH) || (user.is(Kind.BINARY) && user.text().matches("[!=]==?"));
    Holder holder = isCompared && claim.isCast() ? Holder.of(claim.node(), scene) : null;
    return holder != null
        && Kinds.present(claim.type()) == Type.Primitive.STRING
        && Kinds.present(holder.type()) == Type.Primitive.STRING;
  }
}
