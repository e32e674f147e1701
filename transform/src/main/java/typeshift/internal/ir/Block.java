package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operations that run in order. The block after a branch starts with what the branch narrows. */
public final class Block {
  private final Body body;
  private final int id;
  private final @Nullable Block handler;
  final List<Op> ops = new ArrayList<>();
  final List<Block> predecessors = new ArrayList<>(2);
  final List<Block> successors = new ArrayList<>(2);
  boolean doomed;
  boolean unwinds;
  boolean resumes;

  Block(Body body, int id, @Nullable Block handler) {
    this.body = body;
    this.id = id;
    this.handler = handler;
  }

  void flowsTo(Block next) {
    successors.add(next);
    next.predecessors.add(this);
  }

  /** Operations stand in the order of their positions, which neighbours may share. */
  int indexOf(Op op) {
    int from = Collections.binarySearch(ops, op, Comparator.comparingInt(it -> it.position));
    while (from > 0 && ops.get(from - 1).position == op.position) {
      from--;
    }
    return from + ops.subList(from, ops.size()).indexOf(op);
  }

  public Body body() {
    return body;
  }

  public int id() {
    return id;
  }

  public List<Op> ops() {
    return Collections.unmodifiableList(ops);
  }

  public List<Block> predecessors() {
    return Collections.unmodifiableList(predecessors);
  }

  public List<Block> successors() {
    return Collections.unmodifiableList(successors);
  }

  /** Where an exception from any of its operations goes; null if it leaves the function. */
  public @Nullable Block handler() {
    return handler;
  }

  /** Whether every way on from here throws, in a function that can also return. */
  public boolean isDoomed() {
    return doomed;
  }

  /** Whether exceptions come here on their way through a {@code finally}. */
  public boolean unwinds() {
    return unwinds;
  }

  /** Whether it follows a {@code finally}, so that only the normal path gets here. */
  public boolean resumes() {
    return resumes;
  }

  @Override
  public String toString() {
    return "block " + id;
  }
}
