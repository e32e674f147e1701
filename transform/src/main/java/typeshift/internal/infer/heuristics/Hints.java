package typeshift.internal.infer.heuristics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.constraints.Written;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The weak evidence: conversions, use as a key or a condition, and the name. */
record Hints(Guess guess, List<ForwardSlice.Clue> clues) {
  /** False if nothing hints at a type. */
  boolean explain(boolean mayUseName) {
    Cell cell = guess.gap.cell();
    // What is only handed back can be anything, whatever it is called.
    mayUseName &=
        cell.holder != Cell.Holder.RESULT
            && !(guess.evidence.isReturned && clues.isEmpty() && cell.name.length() <= 3);
    Type named =
        cell.holder == Cell.Holder.RESULT || isLoneLetter(cell)
            ? null
            : Words.primitiveFor(guess.name());
    List<ForwardSlice.Clue> near = clues.stream().filter(it -> it.tier() <= 3).toList();
    ForwardSlice.Clue best = null;
    Type bestType = null;
    for (ForwardSlice.Clue clue : near) {
      Type type = typeFrom(clue);
      if (type != null
          && Sort.meet(guess.flow.knowns.sortOf(type), guess.remaining & clue.mask())
          && (bestType == null || rank(type) > rank(bestType))) {
        best = clue;
        bestType = type;
      }
    }
    if (best != null && bestType != null) {
      guess.because(Heuristic.CONVERTED, best.use().op().node());
      return take(
          bestType == Type.Primitive.STRING
                  && named != null
                  && (guess.name().length() > 1
                      || !(best.use() instanceof Use.AsKey)
                      || guess.name().matches("[ij]"))
              ? named
              : bestType);
    }
    if (!mayUseName) {
      return cell.holder == Cell.Holder.RESULT
          && isOnlyCondition(near)
          && take(Type.Primitive.BOOLEAN);
    }
    guess.because(Heuristic.NAME, cell.at);
    if (Words.suggestsError(guess.name())
        || (cell.at.is(Kind.CATCH) && guess.evidence.keptSorts != 0)) {
      return take(guess.flow.knowns.global("Error"));
    } else if (Words.suggestsFunction(guess.name())
        && !(guess.gap.kind() == Gap.Kind.PART && isOnlyCondition(near))) {
      return take(guess.flow.knowns.global("Function"));
    } else if (named != null && (cell.name.length() > 1 || !isOnlyCondition(near))) {
      return take(named);
    } else if (near.stream().anyMatch(it -> it.use() instanceof Use.Keyed) || guess.isObject) {
      return take(Type.Primitive.OBJECT);
    } else if (near.stream()
        .anyMatch(it -> it.use() instanceof Use.Paired && "+".equals(it.use().op().name()))) {
      return take(Type.Primitive.NUMBER);
    }
    return isOnlyCondition(near) && take(Type.Primitive.BOOLEAN);
  }

  /** An x is a coordinate only beside a y. */
  private boolean isLoneLetter(Cell cell) {
    return guess.name().equals("x") && !cell.name.equals("x")
        || cell.name.equals("x")
            && cell.at.is(Kind.PARAMETER)
            && cell.at.parent().children().stream()
                .noneMatch(it -> Names.ofParameter(it).equals("y"));
  }

  private boolean isOnlyCondition(List<ForwardSlice.Clue> near) {
    return near.stream().anyMatch(it -> it.use() instanceof Use.Probed probe && probe.byTruth())
        && near.stream().allMatch(it -> it.use() instanceof Use.Probed)
        && (guess.evidence.keptSorts == 0 || near.stream().anyMatch(it -> it.tier() > 0));
  }

  private boolean take(Type type) {
    if (KnownAtoms.isGlobal(type, "Function")) {
      guess.object(Obj.Form.FUNCTION);
    } else if (Written.isVague(type)) {
      guess.object(Obj.Form.PLAIN);
    } else {
      guess.type(type);
    }
    return true;
  }

  /** Anything can become text, so every other hint says more. */
  private static int rank(Type type) {
    return type == Type.Primitive.STRING ? 0 : type == Type.Primitive.BOOLEAN ? -1 : 1;
  }

  private boolean isRenderable(Type expected) {
    return Types.alternatives(expected).stream()
        .anyMatch(
            it ->
                it instanceof Type.Named named
                    && guess.flow.hooks.renderables.contains(named.declaration().name()));
  }

  private @Nullable Type typeFrom(ForwardSlice.Clue clue) {
    Use use = clue.use();
    if (use instanceof Use.Expects expects) {
      boolean takesText = Sort.meet(guess.flow.knowns.sortOf(expects.type()), Sort.STRING);
      if (isRenderable(expects.type())) {
        // A part of fetched data that is only shown on a page is text, and no element.
        boolean isData = guess.gap.kind() != Gap.Kind.PARAMETER && guess.gap.owner() == null;
        return isData ? Type.Primitive.STRING : null;
      } else if (expects.weak()) {
        return expects.type();
      }
      return takesText && guess.flow.knowns.sortOf(expects.type()) < Sort.PRESENT
          ? Type.Primitive.STRING
          : null;
    } else if (use instanceof Use.Member member && member.name().equals("toString")) {
      Type bytes = guess.flow.knowns.global("Buffer");
      return Words.suggestsBytes(guess.name()) && bytes != Type.Primitive.ANY
          ? Types.union(Type.Primitive.STRING, bytes)
          : Type.Primitive.STRING;
    } else if (use instanceof Use.AsKey key) {
      return key.object().sorts() != 0
              && Sort.within(key.object().sorts(), Sort.ARRAY | Sort.STRING | Sort.NULLISH)
          ? Type.Primitive.NUMBER
          : Type.Primitive.STRING;
    } else if (use instanceof Use.Paired pair
        && (pair.other().sorts() & Sort.PRESENT) == Sort.STRING) {
      return Type.Primitive.STRING;
    }
    return null;
  }

  /** Whether a value that could be a string or something else is more likely a string. */
  static boolean suggestsText(Guess guess, List<ForwardSlice.Clue> clues) {
    String name = guess.name();
    if (Words.suggestsList(name) || clues.stream().anyMatch(it -> takesNoCharacter(it.use()))) {
      return false;
    }
    return Words.primitiveFor(name) == Type.Primitive.STRING
        || clues.stream().anyMatch(clue -> isTextual(clue.use()));
  }

  /** Whether an element is taken out and has places of its own, or a later one is a number. */
  private static boolean takesNoCharacter(Use use) {
    if (use instanceof Use.Keyed keyed) {
      return ForwardSlice.of(keyed.value(), 0).clues().stream()
          .anyMatch(it -> it.use() instanceof Use.Member && it.use().op().index() > 0);
    }
    return use instanceof Use.Member member
        && member.op().index() > 0
        && ForwardSlice.of(member.value(), 1).clues().stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Expects expects
                        && !expects.weak()
                        && expects.type() == Type.Primitive.NUMBER);
  }

  private static boolean isTextual(Use use) {
    if (use instanceof Use.Keyed keyed) {
      return keyed.value().uses().stream()
          .anyMatch(it -> it instanceof Use.Paired pair && isCharacter(pair.other()));
    } else if (use instanceof Use.Member member) {
      return member.value().uses().stream()
          .anyMatch(
              it ->
                  it instanceof Use.Called call && isSearchForText(member.name(), call.site())
                      || it instanceof Use.Paired pair && isCharacter(pair.other()));
    } else if (use instanceof Use.Expects expects) {
      return expects.type() == Type.Primitive.STRING;
    }
    return use instanceof Use.Paired pair && pair.other().sorts() == Sort.STRING;
  }

  private static boolean isSearchForText(String method, Site call) {
    boolean searches = method.endsWith("ndexOf") || method.equals("includes");
    return searches
        && !call.arguments.isEmpty()
        && call.op.arguments().get(0).is(Code.CONSTANT)
        && call.arguments.get(0).sorts() == Sort.STRING;
  }

  private static boolean isCharacter(Cell cell) {
    return cell.atoms().stream()
        .anyMatch(
            it ->
                it instanceof Known known
                    && known.type() instanceof Type.Literal literal
                    && it.is(Sort.STRING)
                    && literal.value().length() == 1);
  }
}
