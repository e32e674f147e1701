package typeshift.internal.solve.shapes;

import typeshift.internal.lower.Op;
import typeshift.internal.syntax.Node;

/**
 * A parameter that is only merged over an object that is already whole.
 *
 * @param base has the type of that object
 */
public record Patch(Node parameter, Op base, boolean isDeep) {}
