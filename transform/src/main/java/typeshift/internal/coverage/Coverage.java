package typeshift.internal.coverage;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Binder;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Measures files by their text alone, so that a baseline does not move when inference improves. */
public final class Coverage {
  private static final Pattern SUPPRESSION =
      Pattern.compile("^/[/*\\s]*@ts-(?:expect-error|ignore|nocheck)\\b");

  private final Set<String> anyAliases = new HashSet<>();

  /** Looks through all the files of a project for other names of {@code any}. */
  public Coverage(List<SourceFile> project) {
    for (SourceFile file : project) {
      for (Node node : file.nodes()) {
        if (node.is(Kind.TYPE_ALIAS) && isAny(node.child(Role.TYPE))) {
          anyAliases.add(node.child(Role.NAME).text());
        }
      }
    }
  }

  /** Whether the node is the type {@code any}, or an alias of it. */
  public boolean isAny(Node node) {
    return node.is(Kind.KEYWORD_TYPE)
        ? node.text().equals("any")
        : node.is(Kind.TYPE_REFERENCE) && anyAliases.contains(node.child(Role.NAME).text());
  }

  /** The comments that silence tsc. */
  public static List<Comment> suppressions(SourceFile file) {
    return file.comments().stream()
        .filter(it -> SUPPRESSION.matcher(file.text()).region(it.start(), it.end()).find())
        .toList();
  }

  /** Measures one file. It needs the deep stack that {@code Workers} gives. */
  public FileCoverage of(SourceFile file) {
    List<Comment> suppressions = suppressions(file);
    boolean isChecked =
        FileNames.isTypeScript(file.path())
            && suppressions.stream()
                .noneMatch(
                    it -> file.text().substring(it.start(), it.end()).contains("@ts-nocheck"));
    Bindings bindings = Binder.bind(file);
    Looseness looseness = new Looseness(bindings, this::isAny);
    int names = 0;
    int typed = 0;
    for (Symbol symbol : bindings.symbols()) {
      if (Looseness.holderOf(symbol) != null) {
        int count = symbol.declarations().size() + symbol.references().size();
        names += count;
        typed += isChecked && !looseness.isLoose(symbol) ? count : 0;
      }
    }
    int anys = (int) file.nodes().stream().filter(this::isAny).count();
    return new FileCoverage(file.path(), names, typed, anys, suppressions.size());
  }
}
