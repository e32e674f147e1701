package typeshift.internal.plan.choice;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** One thing to write, chosen by a rule or by a repair. It replaces an earlier one with its key. */
public sealed interface Choice {
  /** The node whose file it changes; null if it may change any file. */
  @Nullable Node node();

  /** What it is about. */
  Object key();

  /** {@code e!}. */
  record NonNull(Node node) implements Choice {
    @Override
    public Object key() {
      return this;
    }
  }

  /** A conversion that JavaScript makes by itself, written around the value. */
  record Conversion(Node node, String opening, String closing) implements Choice {
    /** The reason on its edit. */
    public static final String REASON = "the conversion that JavaScript makes here is written out";

    /** {@code String(e)}. */
    public static Conversion by(String function, Node value) {
      return value.is(Kind.PARENTHESIZED) && !value.child(Role.VALUE).is(Kind.SEQUENCE)
          ? new Conversion(value, function, "")
          : new Conversion(value, function + "(", ")");
    }

    /** {@code e ?? 0}. */
    public static Conversion orElse(Node value, String substitute) {
      Node inner = value.unparenthesized();
      if (inner != value
          && (inner.is(Kind.IDENTIFIER)
              || inner.is(Kind.MEMBER)
              || inner.is(Kind.INDEX)
              || inner.is(Kind.CALL))) {
        return orElse(inner, substitute);
      }
      return value.role() == Role.ARGUMENT || value.parent().is(Kind.PARENTHESIZED)
          ? new Conversion(value, "", " ?? " + substitute)
          : new Conversion(value, "(", " ?? " + substitute + ")");
    }

    /** Whether a value of the type comes out of it as it went in. */
    public boolean changesNothingOf(Type type) {
      return Types.alternatives(type).stream()
          .map(it -> it instanceof Type.Literal literal ? literal.base() : it)
          .allMatch(
              it ->
                  closing.contains("??")
                      ? it != Type.Primitive.NULL && it != Type.Primitive.UNDEFINED
                      : it instanceof Type.Primitive primitive
                          && primitive.name().equalsIgnoreCase(opening.replace("(", "")));
    }

    @Override
    public Object key() {
      return new Conversion(node, "", "");
    }
  }

  /** No {@code !} on the expression, in place of a planned one. */
  record Unasserted(Node node) implements Choice {
    @Override
    public Object key() {
      return new NonNull(node);
    }
  }

  /** {@code e as A as B}, in place of any planned cast. An empty chain leaves none. */
  record Cast(Node node, List<Type> chain) implements Choice {
    @Override
    public Object key() {
      return Slot.cast(node);
    }
  }

  /**
   * Writes the type on a slot other than a cast, even where tsc would infer it; null leaves the
   * slot bare. Type arguments come as a tuple.
   */
  record Annotate(Slot slot, @Nullable Type type) implements Choice {
    @Override
    public Node node() {
      return slot.node();
    }

    @Override
    public Object key() {
      return slot;
    }
  }

  /**
   * A second name above the statement, which asserts once what each of the uses would. It is a
   * constant, unless one of them assigns it.
   *
   * @param chain the casts; none stands for {@code !}
   * @param asserts false for a plain copy, which keeps what tsc knows of the variable there
   */
  record Alias(String name, Node statement, List<Node> uses, List<Type> chain, boolean asserts)
      implements Choice {
    /** The reason on the edits that declare and use an alias. */
    public static final String REASON = "a second name for the same object";

    public Alias(String name, Node statement, List<Node> uses, List<Type> chain) {
      this(name, statement, uses, chain, true);
    }

    public Alias bare() {
      return new Alias(name, statement, uses, List.of(), false);
    }

    @Override
    public Node node() {
      return uses.get(0);
    }

    @Override
    public Object key() {
      return uses;
    }
  }

  /** A call around the expression, of a function that only gives its argument another type. */
  record Wrap(Node node, String callee) implements Choice {
    @Override
    public Object key() {
      return new Wrap(node, "");
    }
  }

  /** Makes a parameter optional, and all after it. */
  record OptionalParameter(Node node) implements Choice {
    @Override
    public Object key() {
      return this;
    }
  }

  /** No {@code ?} on the parameter, in place of a planned one. */
  record RequiredParameter(Node node) implements Choice {
    @Override
    public Object key() {
      return new OptionalParameter(node);
    }
  }

  /** {@code let x!: T}. */
  record Definite(Node node) implements Choice {
    @Override
    public Object key() {
      return this;
    }
  }

  /** The signatures above a function, in place of the planned ones. */
  record Overloads(Node node, List<Signature> signatures) implements Choice {
    @Override
    public Object key() {
      return new Overloads(node, List.of());
    }
  }

  /** The type parameters of a function or class. */
  record TypeParameters(Node node, List<Type.Variable> variables) implements Choice {
    @Override
    public Object key() {
      return new TypeParameters(node, List.of());
    }
  }

  /** A function that is neither a guard nor an assertion. */
  record Plain(Node node) implements Choice {
    @Override
    public Object key() {
      return this;
    }
  }

  /** Adds or replaces a member of an invented shape or of a class of the project. */
  record Member(Declaration owner, Property property, boolean isStatic) implements Choice {
    @Override
    public @Nullable Node node() {
      return null;
    }

    @Override
    public Object key() {
      return List.of(owner, property.name(), isStatic);
    }
  }

  /** Another type for an alias that a comment defines. */
  record Redefine(Declaration alias, Type type) implements Choice {
    @Override
    public @Nullable Node node() {
      return null;
    }

    @Override
    public Object key() {
      return alias;
    }
  }

  /** Declares a global variable, or a member of a library's interface if there is a target. */
  record Augment(@Nullable Declaration target, Property property, Node firstUse) implements Choice {
    @Override
    public @Nullable Node node() {
      return null;
    }

    @Override
    public Object key() {
      return Arrays.asList(target, property.name());
    }
  }
}
