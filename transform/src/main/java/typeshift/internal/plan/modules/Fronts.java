package typeshift.internal.plan.modules;

import java.util.Map;
import java.util.Set;
import typeshift.internal.types.Declaration;

/** Names a type through the package that people import, where that only fronts for another. */
final class Fronts {
  private record Front(String specifier, Set<String> names) {}

  private static final Map<String, Front> BY_INNER_PACKAGE =
      Map.of(
          "express-serve-static-core",
          new Front(
              "express",
              Set.of(
                  ("Application CookieOptions ErrorRequestHandler Express Handler NextFunction"
                          + " Request RequestHandler Response Router")
                      .split(" "))));

  private Fronts() {}

  static Declaration.Home.Dependency of(Declaration.Home.Dependency home, ModuleSystem system) {
    if (home.specifier().matches("@vue/(reactivity|runtime-core|runtime-dom)")) {
      // Vue exports the public types of its parts, which a strict installer hides.
      return new Declaration.Home.Dependency("vue", home.qualifiedName());
    }
    Front front = BY_INNER_PACKAGE.get(home.specifier());
    return front != null
            && front.names().contains(home.qualifiedName())
            && system.dependsOn(front.specifier())
        ? new Declaration.Home.Dependency(front.specifier(), home.qualifiedName())
        : home;
  }
}
