package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Reads what a condition, once lowered, says about the expressions in it. */
record ConditionFacts(Lowerer lowerer) {
  private static final Pattern BUILT_IN_TAG = Pattern.compile("\\[object (\\w+)]");

  /** What is known of an expression on each side of a branch. */
  record Fact(Node subject, @Nullable Test whenTrue, @Nullable Test whenFalse) {
    static Fact both(Node subject, Test test) {
      return new Fact(subjectOf(subject), test, test.negated());
    }

    Fact flipped() {
      return new Fact(subject, /* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue);
    }
  }

  static boolean isComparison(Node node) {
    return node.is(Kind.BINARY)
        && switch (node.text()) {
          case "==", "!=", "===", "!==", "instanceof", "in" -> true;
          default -> false;
        };
  }

  private static Node subjectOf(Node node) {
    Node inner = node.unparenthesized();
    return inner.is(Kind.ASSIGNMENT) ? inner.child(Role.TARGET) : inner;
  }

  List<Fact> of(Node condition) {
    List<Fact> facts = new ArrayList<>();
    if (isComparison(condition)) {
      comparison(condition, facts);
    } else if (condition.is(Kind.CALL)) {
      call(condition, facts);
      chainIsPresent(condition, true, facts);
    } else {
      facts.add(Fact.both(condition, Test.of(Test.Form.TRUTHY)));
      chainIsPresent(condition, true, facts);
      if (condition.is(Kind.MEMBER)) {
        facts.add(holderOf(condition));
      }
    }
    return facts;
  }

  /** Where a property has a value, its object has the property. */
  private static Fact holderOf(Node member) {
    return new Fact(
        subjectOf(member.child(Role.OBJECT)),
        new Test(Test.Form.HAS, true, member.text(), null),
        null);
  }

  private void comparison(Node node, List<Fact> facts) {
    Node left = node.child(Role.LEFT);
    Node right = node.child(Role.RIGHT);
    switch (node.text()) {
      case "instanceof" ->
          facts.add(Fact.both(left, new Test(Test.Form.INSTANCE, true, "", valueOf(right))));
      case "in" -> has(right, left, facts);
      default -> {
        for (Fact fact : equality(left, right, node.text().length() == 3)) {
          facts.add(node.text().startsWith("!") ? fact.flipped() : fact);
        }
      }
    }
  }

  /** What it means that two expressions are equal. */
  List<Fact> equality(Node first, Node second, boolean strict) {
    boolean swap = valueOf(first).is(Code.CONSTANT) && !valueOf(second).is(Code.CONSTANT);
    Node subject = (swap ? second : first).unparenthesized();
    String label = lowerer.lowered.labels.get(second);
    Op other =
        label != null && !swap
            ? lowerer.graph.constant(second, new Type.Literal(Type.Primitive.STRING, label))
            : valueOf(swap ? first : second);
    Type constant = other.origin().is(Code.CONSTANT) ? other.origin().constant() : null;
    String text = constant instanceof Type.Literal literal ? literal.value() : "";
    List<Fact> facts = new ArrayList<>();
    Node typed = typeofOperand(subject);
    Matcher tag = BUILT_IN_TAG.matcher(text);
    if (typed != null && !text.isEmpty()) {
      facts.add(Fact.both(typed, new Test(Test.Form.TYPEOF, true, text, null)));
      chainIsPresent(typed, !text.equals("undefined"), facts);
      if (typed.is(Kind.MEMBER)) {
        Fact holder = holderOf(typed);
        if (text.equals("function")) {
          holder = Fact.both(holder.subject(), Objects.requireNonNull(holder.whenTrue()));
        }
        facts.add(text.equals("undefined") ? holder.flipped() : holder);
      }
    } else if (subject.is(Kind.CALL) && subject.find(Role.ARGUMENT) != null && tag.matches()) {
      Test builtIn = new Test(Test.Form.BUILT_IN, true, tag.group(1), null);
      facts.add(Fact.both(subject.child(Role.ARGUMENT), builtIn));
    } else if (subject.is(Kind.CALL) && other.node().is(Kind.BOOLEAN) && isPredicateCall(subject)) {
      of(subject).forEach(fact -> facts.add(text.equals("true") ? fact : fact.flipped()));
    } else if (constant == Type.Primitive.NULL || constant == Type.Primitive.UNDEFINED) {
      Test equals = new Test(Test.Form.EQUALS, true, "", other);
      facts.add(Fact.both(subject, strict ? equals : Test.of(Test.Form.NULLISH)));
      chainIsPresent(subject, false, facts);
      if (subject.is(Kind.MEMBER) && (constant == Type.Primitive.UNDEFINED || !strict)) {
        facts.add(holderOf(subject).flipped());
      }
    } else if (constant != null) {
      facts.add(Fact.both(subject, new Test(Test.Form.EQUALS, true, "", other)));
      chainIsPresent(subject, true, facts);
      if (subject.is(Kind.MEMBER) && constant instanceof Type.Literal) {
        Test tagged = new Test(Test.Form.TAGGED, true, subject.text(), other);
        facts.add(Fact.both(subject.child(Role.OBJECT), tagged));
      }
    }
    return facts;
  }

  /** Only of a function that gives nothing but booleans is the answer true if it is not false. */
  private static boolean isPredicateCall(Node call) {
    return call.child(Role.CALLEE).text().matches("is[A-Z].*|hasOwn.*");
  }

  /** The x of {@code typeof x}, also where a variable holds that. */
  private @Nullable Node typeofOperand(Node node) {
    Symbol symbol = node.is(Kind.IDENTIFIER) ? lowerer.bindings.symbolOf(node) : null;
    Node held =
        symbol == null || !lowerer.graph.isLocal(symbol)
            ? null
            : ConstantAliases.initializer(symbol);
    Node unary = held == null ? node : held;
    return unary.is(Kind.UNARY) && unary.text().equals("typeof") ? unary.child(Role.OPERAND) : null;
  }

  private void call(Node call, List<Fact> facts) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    Node callee = call.child(Role.CALLEE);
    String path = ConstantAliases.path(callee, lowerer.bindings);
    if (arguments.size() == 2
        && (path.endsWith("hasOwnProperty.call") || path.equals("Object.hasOwn"))) {
      has(arguments.get(0), arguments.get(1), facts);
    } else if (arguments.size() != 1) {
      return;
    } else if (callee.is(Kind.MEMBER) && callee.text().equals("hasOwnProperty")) {
      has(callee.child(Role.OBJECT), arguments.get(0), facts);
    } else if (path.equals("Array.isArray")) {
      facts.add(Fact.both(arguments.get(0), new Test(Test.Form.BUILT_IN, true, "Array", null)));
    } else if (valueOf(call).is(Code.CALL)
        && Reference.of(arguments.get(0), lowerer.bindings) != null) {
      facts.add(Fact.both(arguments.get(0), new Test(Test.Form.PASSES, true, "", valueOf(call))));
    }
  }

  private static void has(Node object, Node key, List<Fact> facts) {
    if (key.is(Kind.STRING)) {
      facts.add(Fact.both(object, new Test(Test.Form.HAS, true, key.text(), null)));
    }
  }

  /** On the given side, an optional chain ran to its end. */
  private static void chainIsPresent(Node chain, boolean side, List<Fact> facts) {
    for (Node link = chain; ExpressionLowering.isLink(link); link = link.children().get(0)) {
      if (link.has(Flag.OPTIONAL)) {
        Test present = Test.of(Test.Form.NULLISH).negated();
        Fact fact = new Fact(subjectOf(link.children().get(0)), present, null);
        facts.add(side ? fact : fact.flipped());
      }
    }
  }

  private Op valueOf(Node node) {
    return Objects.requireNonNull(lowerer.lowered.valueOf(node));
  }
}
