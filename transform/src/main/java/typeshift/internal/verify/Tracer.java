package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Reassembly;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.verify.repair.Fault;

/** Traces tsc's errors from a result back to the original nodes and the slots that caused them. */
final class Tracer {
  /** The lines are those of the file, which for a component is not the rewritten text. */
  private record Result(Rewritten rewritten, Lines lines, @Nullable Reassembly component) {
    static Result of(Rewritten rewritten) {
      Reassembly component =
          rewritten.original().isEmbedded() ? new Reassembly(rewritten, List.of()) : null;
      return new Result(rewritten, new Lines(Reassembly.textOf(rewritten)), component);
    }

    Reassembly.@Nullable Span find(TscError.Span span) {
      return component == null
          ? new Reassembly.Span(span.start(lines), span.end(lines))
          : component.inModule(span.start(lines), span.end(lines));
    }

    int start(TscError.Span span) {
      return Objects.requireNonNull(find(span)).start();
    }

    int end(TscError.Span span) {
      return Objects.requireNonNull(find(span)).end();
    }
  }

  private final Map<Path, Rewritten> byTarget = new HashMap<>();
  private final Map<Path, Result> indexed = new HashMap<>();

  Tracer(Attempt attempt) {
    attempt.files().forEach((unit, rewritten) -> byTarget.put(unit.file().target(), rewritten));
  }

  /** The error as a fault; null if it lies in a file that has no original. */
  @Nullable Fault trace(TscError error) {
    TscError.Span span = error.span();
    Result result = span == null ? null : resultOf(span);
    if (span == null || result == null) {
      return null;
    }
    List<Node> related = new ArrayList<>();
    for (TscError.Span other : error.related()) {
      Result there = resultOf(other);
      if (there != null && writerOf(other, there) == null) {
        related.add(nodeOf(other, there));
      }
    }
    Edit writer = writerOf(span, result);
    return writer == null
        ? new Fault(error.code(), error.lines(), nodeOf(span, result), false, null, related)
        : new Fault(error.code(), error.lines(), writer.owner(), true, slotOf(writer), related);
  }

  /** The edit that wrote the text which the error marks; null if the author did. */
  @Nullable Edit writerOf(TscError error) {
    TscError.Span span = error.span();
    Result result = span == null ? null : resultOf(span);
    return span == null || result == null ? null : writerOf(span, result);
  }

  private @Nullable Result resultOf(TscError.Span span) {
    Rewritten rewritten = byTarget.get(span.path());
    Result result =
        rewritten == null
            ? null
            : indexed.computeIfAbsent(span.path(), unused -> Result.of(rewritten));
    return result == null || result.find(span) == null ? null : result;
  }

  /** The edit that wrote the span, if no text of the author's, or in its place, is part of it. */
  private static @Nullable Edit writerOf(TscError.Span span, Result result) {
    Rewritten rewritten = result.rewritten();
    int start = result.start(span);
    boolean isEmptyInOriginal =
        rewritten.originalOffset(start) >= rewritten.originalOffset(result.end(span));
    Edit writer = rewritten.editAt(start);
    boolean replacesType =
        writer != null
            && writer.form() == Edit.Form.REPLACE
            && writer.purpose() == Edit.Purpose.ANNOTATION;
    return isEmptyInOriginal || replacesType ? writer : null;
  }

  /** The smallest node that covers the span. */
  private static Node nodeOf(TscError.Span span, Result result) {
    Rewritten rewritten = result.rewritten();
    int end = rewritten.originalOffset(result.end(span));
    Node node = rewritten.original().nodeAt(rewritten.originalOffset(result.start(span)));
    while (node.end() < end && !node.is(Kind.PROGRAM)) {
      node = node.parent();
    }
    return node;
  }

  private static @Nullable Slot slotOf(Edit edit) {
    Node owner = edit.owner();
    if (edit.form() == Edit.Form.CAST) {
      return Slot.cast(edit.node());
    } else if (edit.purpose() != Edit.Purpose.ANNOTATION) {
      return null;
    } else if (edit.form() == Edit.Form.PARAMETERS) {
      return Slot.thisOf(owner);
    } else if (owner.is(Kind.CALL) || owner.is(Kind.NEW)) {
      return Slot.typeArguments(owner);
    } else if (edit.form() == Edit.Form.ANNOTATE || edit.form() == Edit.Form.REPLACE) {
      return owner.kind().isFunction() ? Slot.result(owner) : Slot.value(owner);
    }
    return null;
  }
}
