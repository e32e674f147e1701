package typeshift.internal.infer.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The objects that one place in the code makes, or that the code's demands describe. */
public final class Obj extends Atom {
  /** What kind of object it is. */
  public enum Form {
    PLAIN,
    ARRAY,
    FUNCTION,
    /** All instances of a class, and its prototype. */
    INSTANCE,
    /** What a file exports. */
    NAMESPACE
  }

  public final Form form;
  public final Node at;
  public final Map<String, PropertySlot> slots = new LinkedHashMap<>();
  public final List<Obj> parents = new ArrayList<>(0);
  public final List<Obj> children = new ArrayList<>(0);
  public final List<Consumer<PropertySlot>> writeListeners = new ArrayList<>(0);

  /** For each operation that copies properties into it, the values that it copies from. */
  public final Map<Op, Cell> copies = new HashMap<>(0);

  /** The operation that makes it; null if no code of the project does. */
  public @Nullable Op maker;

  /** The elements, or the properties that have computed keys. */
  public @Nullable PropertySlot entries;

  /** The sorts of the computed keys. */
  public int keySorts;

  /** For an object that was guessed from its uses, how many guesses lead to it; else 0. */
  public int guessDepth;

  /** The parameter that a guessed object was reached from. */
  public @Nullable Callable guessedFor;

  /** The library's type that it extends. */
  public @Nullable Type base;

  /** A written type that it is used as. */
  public @Nullable Type usedAs;

  /** A written type without a name that it is used as. */
  public @Nullable Type usedAsUnnamed;

  /** What stands for it in types: the class of a prototype, or what a guess turned out to be. */
  public @Nullable Atom standIn;

  public @Nullable Callable callable;

  /** A constructor's instances, or the instances' constructor. */
  public @Nullable Obj partner;

  /** For the instances of one container, those of its whole class. */
  public @Nullable Obj original;

  /** Whether it keeps a type of its own, however like another object it is. */
  public boolean isDistinct;

  /** Whether an unknown function takes it and gives it back, with members of its own making. */
  public boolean isHandedBack;

  /** Whether {@code for…of} goes over it. */
  public boolean isLoopedOver;

  /** Whether it is one of the guessed shapes that a tag tells apart. */
  public boolean isVariant;

  /**
   * Whether it is what the code needs of a caller's object, which a default beside it only meets.
   */
  public boolean isContract;

  /** Whether it is plain data that a run has shown in the place of a class's instance. */
  public boolean standsForClass;

  /** Whether each of its functions is called with the objects that have its key as their tag. */
  public boolean isDispatchTable;

  public boolean isAwaitedOver;

  /** Whether it is used in a way that only an array can be. */
  public boolean needsArray;

  /** Whether an array's elements have no fixed places. */
  public boolean isList;

  /** Whether an array's elements are taken by their places. */
  public boolean isTakenApart;

  /** The like objects that share its type, itself among them. */
  public Group group = new Group(this);

  Obj(int id, Form form, int sort, Node at) {
    super(id, sort);
    this.form = form;
    this.at = at;
  }

  public boolean is(Form other) {
    return form == other;
  }

  public boolean isGuessed() {
    return guessDepth > 0;
  }

  /** The first of its group. */
  public Obj leader() {
    return group.leader();
  }

  /** The own slot of that name, if anything puts a value there. */
  public @Nullable PropertySlot defined(String name) {
    PropertySlot slot = slots.get(name);
    return slot != null && slot.isDefined() ? slot : null;
  }

  /** The own or inherited slot of that name, if anything puts a value there. */
  public @Nullable PropertySlot provider(String name) {
    PropertySlot slot = defined(name);
    for (int i = 0; slot == null && i < parents.size(); i++) {
      slot = parents.get(i).provider(name);
    }
    return slot;
  }

  /** The library's type that it, or an ancestor, extends. */
  public @Nullable Type libraryBase() {
    Type found = base;
    for (int i = 0; found == null && i < parents.size(); i++) {
      found = parents.get(i).libraryBase();
    }
    return found;
  }

  /** Whether it is the other, or inherits from it. */
  public boolean descendsFrom(Obj other) {
    return this == other
        || original == other
        || parents.stream().anyMatch(parent -> parent.descendsFrom(other));
  }

  /** The nearest first. */
  public List<Obj> ancestors() {
    return closure(obj -> obj.parents);
  }

  public List<Obj> descendants() {
    return closure(obj -> obj.children);
  }

  private List<Obj> closure(Function<Obj, List<Obj>> step) {
    if (step.apply(this).isEmpty()) {
      return List.of();
    }
    List<Obj> found = new ArrayList<>(step.apply(this));
    Set<Obj> seen = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      step.apply(found.get(i)).stream().filter(seen::add).forEach(found::add);
    }
    return found;
  }

  @Override
  public String toString() {
    return form + (isGuessed() ? "?" : "") + "@" + at;
  }
}
