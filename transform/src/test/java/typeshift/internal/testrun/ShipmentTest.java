package typeshift.internal.testrun;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ShipmentTest {
  private static final Shipment ORIGINAL =
      new Shipment(
          null,
          Set.of("lib/a.js", "bin/a", "words.txt"),
          Map.of("p", List.of("a", "b"), "p/lib/a.js", List.of()));

  @Test
  void filesMayMoveIntoTheOutput() {
    Set<String> files = Set.of("dist/lib/a.js", "dist/lib/a.d.ts", "dist/bin/a.js", "words.txt");
    assertEquals(List.of(), ORIGINAL.lostIn(new Shipment(null, files, ORIGINAL.entries())));
  }

  @Test
  void namesEachFileEntryAndExportThatIsLost() {
    Shipment result =
        new Shipment(
            null, Set.of("lib/a.ts", "dist/bin/a.js", "words.txt"), Map.of("p", List.of("a")));
    assertEquals(
        Set.of(
            "it no longer packs `lib/a.js`",
            "`p` no longer exports `b`",
            "`p/lib/a.js` no longer loads"),
        Set.copyOf(ORIGINAL.lostIn(result)));
  }

  @Test
  void aBuildThatFailedBeforeProvesNothing() {
    Shipment failed = new Shipment("no space", Set.of(), Map.of());
    assertEquals(List.of(), failed.lostIn(failed));
    assertEquals(
        List.of("the result cannot be built or packed:\nno space"), ORIGINAL.lostIn(failed));
  }
}
