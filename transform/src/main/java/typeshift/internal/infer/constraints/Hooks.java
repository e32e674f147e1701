package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * The points at which a {@link LibraryModel} or an {@link EvidenceSource} takes part in inference.
 * Listeners run in the order of the list.
 */
public final class Hooks {
  /** Gives an operation its values in the place of the usual way; false for other operations. */
  @FunctionalInterface
  public interface OpRule {
    boolean apply(Op op, Frame frame, Cell values);
  }

  /**
   * The type of the first argument that a library passes to a function, which it got in the call.
   */
  @FunctionalInterface
  public interface ArgumentRule {
    Type apply(Type declared, Obj function, Node call);
  }

  /** Fills a gap in the place of a guess at values of those sorts; false if the guess may stand. */
  @FunctionalInterface
  public interface Objection {
    boolean overrules(Gap gap, int guessed, boolean comesFromCallers);
  }

  public final List<Objection> objections = new ArrayList<>();

  /** Each gap, before it is left to be guessed. */
  public final List<Consumer<Gap>> gaps = new ArrayList<>();

  /** Each function, before its operations. */
  public final List<Consumer<Frame>> functions = new ArrayList<>();

  public final List<OpRule> calls = new ArrayList<>();

  public final List<OpRule> parameters = new ArrayList<>();

  /** Whether a type's member turns any value into text, so that a write only hints at a string. */
  public final List<BiPredicate<Type, String>> texts = new ArrayList<>();

  /** Array literals. */
  public final List<OpRule> arrays = new ArrayList<>();

  /** The interface that a library offers for additions to one of its types, or else that type. */
  public final List<UnaryOperator<Type.Named>> extensionPoints = new ArrayList<>();

  /** The names of global interfaces that are there to be added to, as by plug-ins. */
  public final Set<String> openGlobals = new HashSet<>();

  /** Whether readers can count on a property that the project adds to a library's type. */
  public final List<BiPredicate<Declaration, PropertySlot>> guarantees = new ArrayList<>();

  /** Each call that no rule has taken. */
  public final List<Consumer<Site>> sites = new ArrayList<>();

  /** Each call that reaches a function with a declared type. */
  public final List<Consumer<Site>> librarySites = new ArrayList<>();

  public final List<ArgumentRule> firstArguments = new ArrayList<>();

  /** Each JSX element with a built-in tag, and its attributes. */
  public final List<BiConsumer<Op, Cell>> tags = new ArrayList<>();

  /** The reads of a member that a library puts on a function, and that is no part of its type. */
  public final List<Predicate<Op>> borrowedMembers = new ArrayList<>();

  /** Each property that is read, and that no code of the project writes. */
  public final List<Consumer<PropertySlot>> unwritten = new ArrayList<>();

  /** Fills the cell with something more exact than the declared type; false if it does not. */
  public final List<BiPredicate<Type, Cell>> results = new ArrayList<>();

  /**
   * The type that people write for one that a declaration spells in its own way, or else that one.
   */
  public final List<Function<Type.Named, Type>> spellings = new ArrayList<>();

  /**
   * Types that stand for many kinds of object, so that what one of them has is no member of all.
   */
  public final List<Predicate<Type>> families = new ArrayList<>();

  /** The namespaces in which the types of JSX are looked for, before the global one. */
  public final List<String> jsxNamespaces = new ArrayList<>();

  /** The names of the aliases for anything that can stand among JSX children. */
  public final Set<String> renderables = new HashSet<>();

  /** The type that a value usually has if its name ends in the word. */
  public final Map<String, String> conventions = new HashMap<>();

  /** Nodes that name a value, and whose type in the solution is to be that of a cell. */
  public final Map<Node, Cell> probes = new HashMap<>();

  Type respelled(Type.Named type) {
    for (Function<Type.Named, Type> spelling : spellings) {
      Type other = spelling.apply(type);
      if (other != type) {
        return other;
      }
    }
    return type;
  }

  boolean takesOver(Op op, Frame frame, Cell values) {
    for (OpRule rule :
        op.is(Code.PARAMETER) ? parameters : op.is(Code.NEW_ARRAY) ? arrays : calls) {
      if (rule.apply(op, frame, values)) {
        return true;
      }
    }
    return false;
  }
}
