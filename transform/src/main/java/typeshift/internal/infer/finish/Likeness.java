package typeshift.internal.infer.finish;

import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.types.Type;

/** Tells whether the type that is written for one value admits another that never met it. */
public record Likeness(Flow flow) {
  public boolean standsFor(Atom kept, Atom other) {
    Atom own = Typer.representative(kept);
    Atom theirs = Typer.representative(other);
    if (own == theirs || own.isOpen() || (theirs instanceof Obj guess && guess.isGuessed())) {
      return true;
    }
    if (!(own instanceof Obj first && theirs instanceof Obj second)) {
      // An array's or a promise's contents, and a function's calls, are typed together.
      return own.sort() == theirs.sort()
          && (!own.is(Sort.RECORD)
              || (own instanceof Known a
                  && theirs instanceof Known b
                  && a.type() instanceof Type.Named x
                  && b.type() instanceof Type.Named y
                  && x.declaration() == y.declaration())
              || flow.predicates.isOfKind(theirs, own));
    }
    return first.form == second.form
        && switch (first.form) {
          case FUNCTION, ARRAY -> true;
          case INSTANCE ->
              second.descendsFrom(first)
                  || first.ancestors().stream().anyMatch(second::descendsFrom);
          case PLAIN, NAMESPACE -> first.group.names().containsAll(second.group.names());
        };
  }
}
