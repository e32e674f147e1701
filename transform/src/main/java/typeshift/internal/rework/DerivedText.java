package typeshift.internal.rework;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import typeshift.internal.syntax.Node;

/** Finds all of typeshift's text that inference can write again, whether it is stale or not. */
final class DerivedText {
  private DerivedText() {}

  /** The holders of types, the assertions and the type arguments in some of the files. */
  static Set<Node> in(List<Ownership> some, Collection<Ownership> all) {
    Set<String> peoples = new HashSet<>();
    for (Ownership file : all) {
      file.all(Trait.Form.DECLARATION).stream()
          .filter(it -> !file.owns(it))
          .forEach(it -> peoples.add(it.name()));
    }
    Predicate<Node> isFree = type -> Collections.disjoint(peoples, UnusedTypes.namesIn(type));
    Set<Node> found = new LinkedHashSet<>();
    for (Ownership file : some) {
      file.ownTypes().stream()
          .filter(it -> it.isOpenToInference() && !it.isInDeclaration() && isFree.test(it.type()))
          // Inference takes `never` for the lack of an answer.
          .filter(it -> !it.says("never"))
          .forEach(it -> found.add(it.holder()));
      file.own(Trait.Form.TYPE_ARGUMENTS).stream()
          .map(Trait::node)
          .filter(isFree)
          .forEach(found::add);
      file.own(Trait.Form.ASSERTION).stream()
          .map(Trait::node)
          .filter(it -> !AssertionEdits.givesItsType(it))
          .forEach(found::add);
    }
    return found;
  }
}
