package typeshift.internal.solution;

import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/**
 * One call or statement that changes the shape of an object.
 *
 * @param subject what the code calls the object
 * @param object has the type that the object is made with, which both deltas are relative to
 */
public record Reshaping(Node at, String subject, Op object, Delta before, Delta after) {}
