package typeshift.internal.rework;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Binder;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Proof;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * One file without its outdated text.
 *
 * @param places the offsets of the nodes whose types are to be worked out again
 */
record Reopening(String text, Set<Integer> places) {
  /** An {@code any} holds the place of each stale type. */
  static Reopening of(Ownership file, Set<Node> outdated) {
    List<Edit> edits = new ArrayList<>();
    List<Node> reopened = new ArrayList<>();
    for (StatedType type : file.types.values()) {
      if (outdated.contains(type.holder()) && isResultOfCallback(type)) {
        edits.add(type.becoming(""));
      } else {
        for (Node part : type.parts().stream().filter(outdated::contains).toList()) {
          edits.add(placeholder(part));
          reopened.add(part);
        }
      }
    }
    file.names.holders().values().stream()
        .filter(it -> it.is(Kind.DECLARATOR) && it.find(Role.TYPE) == null && outdated.contains(it))
        .forEach(reopened::add);
    Set<Node> parentheses =
        file.own(Trait.Form.PARENTHESES).stream().map(Trait::node).collect(Collectors.toSet());
    for (Trait trait : file.traits()) {
      Node node = trait.node();
      if (trait.form() == Trait.Form.ASSERTION && outdated.contains(node)) {
        edits.addAll(
            (parentheses.contains(AssertionEdits.operandOf(node)) || doublesParentheses(node))
                    && !AssertionEdits.is(node.parent())
                ? AssertionEdits.removalWithParentheses(node)
                : AssertionEdits.removal(node));
      } else if (trait.form() == Trait.Form.TYPE_ARGUMENTS && outdated.contains(node)) {
        edits.add(AssertionEdits.cut(node, node.start(), node.end()));
        reopened.add(node.parent());
      } else if (trait.form() == Trait.Form.CONVERSION && outdated.contains(node)) {
        edits.addAll(ConversionEdits.removal(node));
      }
    }
    Reopening unchanged = new Reopening(file.file.text(), Set.of());
    Set<Integer> places = reopened.stream().map(Node::start).collect(Collectors.toSet());
    if (edits.isEmpty()) {
      return new Reopening(file.file.text(), places);
    }
    edits.addAll(0, withOneName(file, outdated));
    Rewritten result = Rewriter.apply(file.file, edits);
    return Proof.check(result, file.file.path()) != null
        ? unchanged
        : new Reopening(file.file.text(), places).and(result);
  }

  /** The edit that leaves the type of the holder to inference. */
  static Edit placeholder(Node holder) {
    return retyping(holder, holder.has(Flag.REST) ? "any[]" : "any");
  }

  static Edit retyping(Node holder, String text) {
    Node type = holder.child(Role.TYPE);
    return Edits.respell(holder, type.start(), type.end(), text);
  }

  private static boolean doublesParentheses(Node assertion) {
    return assertion.is(Kind.NON_NULL)
        && assertion.parent().is(Kind.PARENTHESIZED)
        && assertion.child(Role.VALUE).is(Kind.PARENTHESIZED);
  }

  /** tsc infers it, and a type there would only have to be made to fit the callee's. */
  private static boolean isResultOfCallback(StatedType type) {
    Node value = type.holder();
    while (value.parent().is(Kind.PARENTHESIZED) || value.parent().is(Kind.AS)) {
      value = value.parent();
    }
    return type.holder().kind().isFunction() && value.role() == Role.ARGUMENT;
  }

  /** This after further edits of its text. */
  Reopening and(Rewritten result) {
    return new Reopening(
        result.text(), places.stream().map(result::resultOffset).collect(Collectors.toSet()));
  }

  /** A second name that asserts nothing any more gives way to the first. */
  private static List<Edit> withOneName(Ownership file, Set<Node> outdated) {
    List<Node> idle =
        file.own(Trait.Form.SECOND_NAME).stream()
            .map(Trait::node)
            .filter(it -> it.find(Role.TYPE) == null && outdated.contains(it.child(Role.VALUE)))
            .filter(it -> AssertionEdits.operandOf(it.child(Role.VALUE)).is(Kind.IDENTIFIER))
            .toList();
    if (idle.isEmpty()) {
      return List.of();
    }
    Bindings bindings = Binder.bind(file.file);
    // Of a chain of names only the first goes, or the uses of the next would name what is gone.
    Set<Node> names = idle.stream().map(it -> it.child(Role.TARGET)).collect(Collectors.toSet());
    return idle.stream()
        .filter(
            it -> {
              Symbol first = bindings.symbolOf(SlotNames.bare(it.child(Role.VALUE)));
              return first != null && !names.contains(first.declaration());
            })
        .flatMap(it -> AssertionEdits.inlining(it, bindings).stream())
        .toList();
  }
}
