package typeshift.internal.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/** The elements of the project's HTML pages. A template's depend on its data, and are not read. */
public final class PageMarkup {
  private final Map<Path, Set<Path>> scriptsByPage = new LinkedHashMap<>();
  private final Map<Path, Optional<Document>> documents = new HashMap<>();

  public PageMarkup(Project project) {
    for (Path page : project.otherFiles()) {
      Set<Path> scripts = Pages.loadedBy(page, project.root(), project.files());
      if (!scripts.isEmpty()) {
        scriptsByPage.put(page, scripts);
      }
    }
  }

  /** The tag of the element with that id; null unless all pages that load the script agree. */
  public @Nullable String tagWithId(String id, Path script) {
    return id.isEmpty() ? null : tagOf(page -> page.getElementById(id), script);
  }

  /** The same for the first element that matches a selector. */
  public @Nullable String tagMatching(String selector, Path script) {
    try {
      // What a pseudo-class matches changes while the page runs.
      return selector.isBlank() || selector.contains(":")
          ? null
          : tagOf(page -> page.selectFirst(selector), script);
    } catch (Selector.SelectorParseException unreadable) {
      return null;
    }
  }

  private @Nullable String tagOf(Function<Document, @Nullable Element> search, Path script) {
    Set<String> tags = new HashSet<>();
    scriptsByPage.forEach(
        (page, scripts) -> {
          if (scripts.contains(script)) {
            Optional<Document> document = documents.computeIfAbsent(page, PageMarkup::read);
            tags.add(document.map(search).map(Element::normalName).orElse(""));
          }
        });
    return tags.size() == 1 && !tags.contains("") ? tags.iterator().next() : null;
  }

  private static Optional<Document> read(Path page) {
    String text =
        FileNames.extension(page).matches("\\.html?") ? SourceText.readOrNull(page) : null;
    if (text == null || text.contains("{%") || text.contains("{{#")) {
      return Optional.empty();
    }
    Document document = Jsoup.parse(text);
    // What these hold is not in the document, or is no HTML.
    document.select("template, noscript, svg, math").forEach(Element::empty);
    return Optional.of(document);
  }
}
