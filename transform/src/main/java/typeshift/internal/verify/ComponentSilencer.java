package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Proof;
import typeshift.internal.edit.Reassembly;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.embedded.Embedding;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Silences vue-tsc in a component: in a script as anywhere, in the template by Vue's comment. */
final class ComponentSilencer {
  private static final Pattern OWN_COMMENT =
      Pattern.compile("<!-- @vue-expect-error typeshift\\(.*?-->(?:\\R[ \\t]*)?");

  private ComponentSilencer() {}

  static String silence(Path path, String text, List<TscError> errors) {
    try {
      SourceFile module = Objects.requireNonNull(Embedding.of(path)).read(path, text);
      Origin origin = Objects.requireNonNull(module.origin());
      List<Edit> edits = new ArrayList<>();
      Map<Integer, Origin.Patch> patches = new TreeMap<>();
      for (TscError error : errors.stream().filter(it -> !it.isAboutEmit()).toList()) {
        int offset = Objects.requireNonNull(error.span()).start(origin.lines());
        Origin.Region region = origin.regionFrom(offset);
        if (region != null && region.isScript()) {
          Optional.ofNullable(inScript(error, module, origin.forth(region, offset, false)))
              .ifPresent(edits::add);
        } else {
          Optional.ofNullable(inTemplate(error, text, offset))
              .ifPresent(patch -> patches.putIfAbsent(patch.start(), patch));
        }
      }
      Rewritten result = Rewriter.apply(module, edits);
      return Proof.check(result, path) == null
          ? new Reassembly(result, List.copyOf(patches.values())).text()
          : text;
    } catch (SyntaxException e) {
      return text;
    }
  }

  private static @Nullable Edit inScript(TscError error, SourceFile module, int offset) {
    return error.code() == Silencer.UNUSED_DIRECTIVE
        ? Suppressions.remove(module, offset)
        : Suppressions.add(module, offset, "TS" + error.code(), Silencer.reason(error));
  }

  private static Origin.@Nullable Patch inTemplate(TscError error, String text, int offset)
      throws SyntaxException {
    if (error.code() != Silencer.UNUSED_DIRECTIVE) {
      return VueComponent.silencing(
          text, offset, Suppressions.text("TS" + error.code(), Silencer.reason(error)));
    }
    Matcher comment = OWN_COMMENT.matcher(text).region(offset, text.length());
    return comment.lookingAt() ? new Origin.Patch(comment.start(), comment.end(), "") : null;
  }
}
