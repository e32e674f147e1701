package typeshift.internal.infer.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;

/** One property of an object, or all its entries. */
public final class PropertySlot {
  public final Obj owner;

  /** Empty for the entries. */
  public final String name;

  /** What is written to this object. */
  public final Cell stored;

  /** What a read gets, which may come from a relative. */
  public final Cell seen;

  public final List<Op> writes = new ArrayList<>(1);
  public final List<Op> reads = new ArrayList<>(1);

  /** Whether it exists only because the code reads it, or a comment names it. */
  public boolean isDemanded;

  public boolean isDeleted;

  /** Whether its value tells its object from another that it meets. */
  public boolean isDiscriminant;

  /** Whether it has told two literals apart, though no code may compare it. */
  public boolean isLabel;

  /** Whether its value is the key of the function that its object is passed to. */
  public boolean picksHandler;

  /** Whether it is written to the prototype, or as a member of a class. */
  public boolean isShared;

  /** Whether the object may lack it; null until that is settled. */
  public @Nullable Boolean optional;

  /** The method of the same name that a loop over keys makes this one for. */
  public @Nullable PropertySlot model;

  /** The slots that a spread or a like copy fills it from. */
  public final List<PropertySlot> copiedFrom = new ArrayList<>(0);

  public final List<PropertySlot> copiedTo = new ArrayList<>(0);

  PropertySlot(Obj owner, String name, Cell stored, Cell seen) {
    this.owner = owner;
    this.name = name;
    this.stored = stored;
    this.seen = seen;
  }

  public boolean isDefined() {
    return isDemanded || !writes.isEmpty();
  }

  public boolean isEntries() {
    return this == owner.entries;
  }

  /** The reads that look at what was there before their function fills the property in. */
  public List<Op> readsBeforeFilling() {
    Map<Body, Integer> filled = new HashMap<>();
    writes.stream()
        .filter(it -> it.is(Code.WRITE))
        .forEach(it -> filled.merge(it.body(), it.id(), Math::min));
    return reads.stream().filter(it -> it.id() < filled.getOrDefault(it.body(), -1)).toList();
  }
}
