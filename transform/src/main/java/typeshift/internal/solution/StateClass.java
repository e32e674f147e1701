package typeshift.internal.solution;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/**
 * A class that patches a state which its subclasses or its callers choose.
 *
 * @param initial the constructor's parameter for the first state, if it has one
 * @param patches the parameters of its methods that are patches of the state
 * @param states for each subclass, an operation that has the type of its state
 */
public record StateClass(
    Node node, String field, @Nullable Node initial, List<Node> patches, Map<Node, Op> states) {}
