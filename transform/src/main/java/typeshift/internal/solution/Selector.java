package typeshift.internal.solution;

import typeshift.internal.ir.Body;

/**
 * A function that copies its first argument with, or without, the keys that its second one names.
 *
 * @param keeps whether the named keys are those that stay
 * @param takesList whether the second parameter has several keys
 * @param filters whether it goes through the object's own keys, which tsc knows only as strings
 */
public record Selector(Body body, boolean keeps, boolean takesList, boolean filters) {}
