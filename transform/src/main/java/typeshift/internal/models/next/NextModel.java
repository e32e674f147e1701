package typeshift.internal.models.next;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Nouns;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives the functions that Next.js finds by their file and name the parameters that it passes.
 *
 * <pre>export async function GET(request, { params }) {} // app/notes/[id]/route.js</pre>
 */
public final class NextModel implements LibraryModel {
  private static final Pattern SEGMENT = Pattern.compile("\\[(\\[)?(\\.\\.\\.)?([^\\]/]+)]");

  @Override
  public void imply(ProjectNames names, Implied implied) {
    Path root = names.program().project().root();
    PackageJson own = PackageJson.in(root);
    PackageJson next =
        own != null && own.dependencies().containsKey("next")
            ? new Packages().installed("next", root)
            : null;
    for (Unit unit : next == null ? List.<Unit>of() : names.program().units()) {
      String path =
          FileNames.relative(root, FileNames.withExtension(unit.path(), ""))
              .replaceFirst("^src/", "");
      Route route = new Route(names, path, next != null && next.majorVersion() >= 15);
      exportsOf(unit, names)
          .forEach(
              (name, function) -> {
                List<Type> passed = route.passedTo(name);
                for (int i = 0; i < Math.min(passed.size(), function.parameters().size()); i++) {
                  implied.types().put(function.parameters().get(i), passed.get(i));
                }
              });
    }
  }

  private static Map<String, Node> exportsOf(Unit unit, ProjectNames names) {
    Map<String, Node> found = new HashMap<>();
    for (Node statement : unit.isMigrated() ? unit.root().children() : List.<Node>of()) {
      for (Node item : statement.children()) {
        if (statement.is(Kind.EXPORT_DEFAULT)) {
          found.put("default", names.firstValue(item));
        } else if (statement.is(Kind.EXPORT_DECLARATION) && item.is(Kind.FUNCTION_DECLARATION)) {
          found.put(item.child(Role.NAME).text(), item);
        } else if (statement.is(Kind.EXPORT_DECLARATION) && item.is(Kind.VARIABLES)) {
          item.children().stream()
              .map(it -> it.child(Role.TARGET))
              .forEach(it -> found.put(it.text(), names.firstValue(it)));
        }
      }
    }
    found.values().removeIf(it -> !it.kind().isFunction());
    return found;
  }

  /**
   * A file of the project.
   *
   * @param path from the root, without {@code src} and the extension
   * @param isAsync whether {@code params} and {@code searchParams} are promises
   */
  private record Route(ProjectNames names, String path, boolean isAsync) {
    List<Type> passedTo(String export) {
      if (path.matches("app/(.*/)?route")
          && export.matches("GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS")) {
        return List.of(type("next/server", "NextRequest"), Types.object(List.of(params())));
      } else if (path.matches("app/(.*/)?(page|layout)")
          && export.matches("default|generate(Metadata|Viewport)")) {
        return List.of(Types.object(props(export)));
      } else if (path.matches("middleware|proxy") && export.matches("default|middleware|proxy")) {
        return List.of(type("next/server", "NextRequest"), type("next/server", "NextFetchEvent"));
      } else if (path.startsWith("pages/api/") && export.equals("default")) {
        return List.of(type("next", "NextApiRequest"), type("next", "NextApiResponse"));
      } else if (path.equals("pages/_app") && export.equals("default")) {
        return List.of(type("next/app", "AppProps"));
      } else if (path.startsWith("pages/")
          && export.matches("get(ServerSideProps|StaticProps|StaticPaths)")) {
        return List.of(type("next", Nouns.capitalized(export) + "Context"));
      }
      return List.of();
    }

    private List<Property> props(String export) {
      List<Property> props = new ArrayList<>();
      if (path.contains("[")) {
        props.add(params());
      }
      if (path.endsWith("/page")) {
        Type value =
            Types.union(
                Type.Primitive.STRING,
                Types.array(Type.Primitive.STRING),
                Type.Primitive.UNDEFINED);
        props.add(
            Property.of(
                "searchParams", given(names.global("Record", Type.Primitive.STRING, value))));
      } else if (export.equals("default")) {
        props.add(Property.of("children", type("react", "ReactNode")));
      }
      return props;
    }

    private Property params() {
      List<Property> segments = new ArrayList<>();
      for (Matcher segment = SEGMENT.matcher(path); segment.find(); ) {
        Type value =
            segment.group(2) == null ? Type.Primitive.STRING : Types.array(Type.Primitive.STRING);
        segments.add(new Property(segment.group(3), value, segment.group(1) != null, false, false));
      }
      return Property.of("params", given(Types.object(segments)));
    }

    private Type given(Type value) {
      return isAsync ? names.global("Promise", value) : value;
    }

    private Type type(String specifier, String name) {
      ProjectNames.Dependency module = names.dependency(specifier);
      return module == null ? Type.Primitive.ANY : module.type(name);
    }
  }
}
