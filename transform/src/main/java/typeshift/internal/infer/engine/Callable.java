package typeshift.internal.infer.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;

/** What goes into and comes out of a function. */
public final class Callable {
  /** The arguments from a position on, taken together. */
  public record Rest(int from, Cell elements) {}

  /** Null for a function that is guessed or bound. */
  public final @Nullable Body body;

  public final Cell self;
  public final Cell result;
  public final List<Site> sites = new ArrayList<>(1);

  /** The arguments by position, as callers pass them. */
  public final List<Cell> passed = new ArrayList<>(2);

  /** What the body takes together, through a rest parameter or {@code arguments}. */
  public final List<Rest> taken = new ArrayList<>(0);

  /** What callers spread. */
  public final List<Rest> spread = new ArrayList<>(0);

  public final List<BiConsumer<Integer, Cell>> positionListeners = new ArrayList<>(0);

  /** The objects that it is a method of, which are its {@code this} whoever calls it. */
  public final List<Obj> homes = new ArrayList<>(0);

  /** Whether other packages can call it. That is known once all gaps are filled. */
  public boolean isPublic;

  /** How many positions the body reads one by one. */
  public int positionsRead;

  Callable(@Nullable Body body, Cell self, Cell result) {
    this.body = body;
    this.self = self;
    this.result = result;
  }
}
