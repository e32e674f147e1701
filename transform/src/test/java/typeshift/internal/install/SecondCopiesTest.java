package typeshift.internal.install;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

class SecondCopiesTest {
  @Test
  void findsTypesAndBabelThatAreThereTwice(@TempDir Path temporary) throws Exception {
    Sandbox box = Sandbox.in(temporary);
    box.write(
        "package.json",
            """
            { "devDependencies": { "@types/a": "^4.0.0", "@types/b": "^1.0.0", "@babel/core": "^7.27.0", "jest": "26" } }
            """,
        "node_modules/@types/a/package.json", "{ \"version\": \"4.1.0\" }",
        "node_modules/@types/b/package.json",
            "{ \"version\": \"1.0.0\", \"dependencies\": { \"@types/a\": \"*\" } }",
        "node_modules/@types/b/node_modules/@types/a/package.json", "{ \"version\": \"5.0.0\" }",
        "node_modules/@babel/core/package.json", "{ \"version\": \"7.28.0\" }",
        "node_modules/jest/package.json", "{ \"dependencies\": { \"@babel/core\": \"^7.1.0\" } }",
        "node_modules/jest/node_modules/@babel/core/package.json", "{ \"version\": \"7.14.0\" }");
    assertEquals(
        Map.of("@types/a", "^4.0.0"), SecondCopies.among(List.of(box.root()), false).ranges());
    assertEquals(
        Map.of("@types/a", "^4.0.0", "@babel/core", "^7.27.0"),
        SecondCopies.among(List.of(box.root()), true).ranges());
  }
}
