package typeshift.internal.solution;

import typeshift.internal.syntax.Node;

/** One step in the reason for a type: a place in the code, and what happens there. */
public record Cause(Node at, String text) {}
