package typeshift.internal.solution;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * What inference found in one file. {@link Solution} says what each part means.
 *
 * @param expressions by the id of the node, with null for a node that has no value
 * @param causes by the id of the node; empty unless they were asked for
 */
public record FileSolution(
    List<@Nullable OfExpression> expressions,
    Map<Node, OfFunction> functions,
    Map<Symbol, Type> variables,
    Type exports,
    List<List<Cause>> causes) {

  /** The part of one expression. */
  public record OfExpression(
      Type type,
      @Nullable Type expected,
      List<Node> functions,
      boolean isAssumed,
      boolean isGuessed) {}

  /** The part of one function or class. */
  public record OfFunction(
      Signature signature,
      List<Signature> overloads,
      @Nullable Declaration instances,
      List<Property> statics) {}
}
