package typeshift.internal.infer.finish;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** Follows values back to where they start, and on to what is demanded of them. */
record Causes(Typer typer) {
  private static final Set<Kind> MAKERS =
      EnumSet.of(Kind.OBJECT, Kind.ARRAY, Kind.NEW, Kind.ARROW, Kind.FUNCTION_EXPRESSION);

  List<Cause> of(Cell cell) {
    Set<Cause> causes = new LinkedHashSet<>();
    Set<Integer> sorts = new HashSet<>();
    for (Atom atom : cell.atoms()) {
      if (sorts.size() < Limits.EXPLAINED_VALUES && sorts.add(atom.sort())) {
        trace(cell, atom, causes);
      }
    }
    Optional.ofNullable(typer.flow.evidence.noteOn(cell)).ifPresent(causes::add);
    if (cell.atoms().isEmpty()) {
      causes.add(
          new Cause(
              cell.at,
              cell.isAssumed
                  ? "it comes from outside, and nothing that the code does with it tells its type"
                  : "no value that is known gets here"));
    }
    if (cell.holder == Cell.Holder.PARAMETER || cell.isAssumed) {
      addDemands(cell, causes);
    }
    return List.copyOf(causes);
  }

  private void trace(Cell cell, Atom atom, Set<Cause> causes) {
    Cell at = cell;
    int steps = 0;
    String name = cell.name;
    for (Cell from : cell.trailOf(atom).stream().skip(1).toList()) {
      boolean isArgument = from.at.role() == Role.ARGUMENT && !from.at.kind().isFunction();
      // A property or a parameter has several cells, and is worth one step.
      boolean isNews = isArgument || !(from.name.isEmpty() || from.name.equals(name));
      if (steps < Limits.EXPLAINED_STEPS && isNews && from.originOf(atom) != null) {
        causes.add(
            new Cause(
                from.at, isArgument ? quoted(from.at, "it") + passing(from.at) : describe(from)));
        name = from.name;
        steps++;
      }
      at = from;
    }
    Cause seen = typer.flow.evidence.causeOf(at, atom);
    if (seen != null) {
      causes.add(seen);
      return;
    }
    Cause first = at.reason != null ? at.reason : new Cause(at.at, origin(at.at, atom));
    causes.add(
        new Cause(
            first.at(),
            first.text(),
            at.holds(atom) ? at.basisOf(atom).certainty : first.certainty()));
  }

  private String origin(Node at, Atom atom) {
    if (atom.is(Sort.NULLISH) && at.kind().isFunction()) {
      return "the function can end without returning a value";
    }
    if (atom.is(Sort.NULLISH) && at.is(Kind.PARAMETER)) {
      return "the argument may be left out";
    }
    if (atom.is(Sort.NULLISH) && (at.role() == Role.TARGET || at.is(Kind.FIELD))) {
      return "it has no value at first";
    }
    if (atom.is(Sort.NULLISH)) {
      return "it can be `" + (atom.is(Sort.NULL) ? "null" : "undefined") + "` here";
    }
    if (atom instanceof Known && at.kind().isFunction()) {
      return "the function gives a value " + describe(atom);
    }
    if (atom instanceof Obj && !MAKERS.contains(at.kind())) {
      return describe(atom) + " comes from here";
    }
    String start = quoted(at, "the value here") + " is " + describe(atom);
    return at.role() == Role.ARGUMENT ? start + ", and" + passing(at) : start;
  }

  private static String passing(Node argument) {
    Node callee = argument.parent().find(Role.CALLEE);
    if (callee != null && callee.file().isScaffolding(callee)) {
      return " is part of the component";
    }
    return " is passed to " + (callee == null ? "`import`" : quoted(callee, "this call"));
  }

  /** The code in backticks if it is short, and otherwise the words. */
  private static String quoted(Node node, String words) {
    String code = node.end() - node.start() <= Limits.QUOTED_CHARACTERS ? asWritten(node) : "";
    return code.matches("[^`\n\r]+") ? "`" + code + "`" : words;
  }

  /** Without the scaffolding that spells out a name of a template. */
  private static String asWritten(Node node) {
    Origin origin = node.file().isEmbedded() ? node.file().origin() : null;
    if (origin == null) {
      return node.source();
    }
    return node.file().isScaffolding(node)
        ? ""
        : origin.text().substring(origin.back(node.start()), origin.back(node.end()));
  }

  private static void addDemands(Cell cell, Set<Cause> causes) {
    Set<Node> cited = causes.stream().map(Cause::at).collect(Collectors.toSet());
    Set<String> said = new HashSet<>();
    for (ForwardSlice.Clue clue : ForwardSlice.of(cell, 0).clues()) {
      Node at = clue.use().op().node();
      String text = clue.isDemand() ? demand(clue.use()) : "";
      if (!text.isEmpty()
          && said.size() < Limits.EXPLAINED_USES
          && !cited.contains(at)
          && said.add(text)) {
        causes.add(new Cause(at, text, Certainty.DEMANDED));
      }
    }
  }

  private static String demand(Use use) {
    if (use instanceof Use.Member member) {
      return "its `" + member.name() + "` is " + (member.isWrite() ? "set" : "used") + " here";
    }
    if (use instanceof Use.Expects expects) {
      return expects.type() instanceof Type.Primitive wanted
              && wanted != Type.Primitive.ANY
              && wanted != Type.Primitive.UNKNOWN
          ? "it is used as a `" + Spelling.of(wanted) + "` here"
          : "";
    }
    return "it is "
        + (use instanceof Use.Called
            ? "called"
            : use instanceof Use.Iterated ? "iterated" : "indexed")
        + " here";
  }

  private static String describe(Cell cell) {
    return switch (cell.holder) {
      case RESULT -> "`" + cell.name + "` returns it";
      case PROPERTY -> "it comes through the property `" + cell.name + "`";
      default -> "it comes through `" + cell.name + "`";
    };
  }

  private String describe(Atom atom) {
    if (atom instanceof Known known) {
      Type type = known.type() instanceof Type.Literal literal ? literal.base() : known.type();
      return "of type `" + Spelling.of(typer.resolved(type)) + "`";
    }
    return switch (((Obj) atom).form) {
      case ARRAY -> "an array";
      case FUNCTION -> "a function";
      case INSTANCE -> "an instance of `" + typer.classes.declarationOf((Obj) atom).name() + "`";
      default -> "an object";
    };
  }
}
