package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/** A person corrects a migrated file, and the next run follows. */
class CorrectionsTest {
  private static final String STOCK =
      """
      let stock = null;

      /** @returns {{ nails: number } | null} */
      export function current() {
        return stock;
      }

      export function fill() {
        stock = { nails: 3 };
      }

      fill();
      console.log(current().nails, Object.keys(current()));
      """;

  private static final String PORTS =
      """
      import { connect } from "./socket.js";

      export function open(port) {
        return connect(port);
      }

      console.log(open("80").port, open("443").port);
      """;

  private static final String SOCKET =
      """
      export function connect(port) {
        return { port, tries: 0, isOpen: false };
      }
      """;

  private static final String NULLABLE = " | null {\n  return stock;";
  private static final String PRESENT = " {\n  return stock ?? { nails: 0 };";

  private Path project;

  @BeforeEach
  void makeProject(@TempDir Path temporary) throws IOException {
    project = temporary.toRealPath();
    Tree.add(project.resolve("package.json"), "{\"type\": \"module\"}");
  }

  private Ended migrate(String... more) {
    Ended ended =
        Tools.typeshift(
            project, Stream.concat(Stream.of("migrate", "--write", "."), Stream.of(more)).toList());
    assertEquals(0, ended.status(), ended.err());
    return ended;
  }

  private String read(String name) {
    return new String(
        Tree.read(project).files().get(name).getBytes(StandardCharsets.ISO_8859_1),
        StandardCharsets.UTF_8);
  }

  private void edit(String name, String from, String to) throws IOException {
    assertHas(name, from);
    Files.writeString(project.resolve(name), read(name).replace(from, to));
  }

  private void assertHas(String name, String text) {
    assertTrue(read(name).contains(text), () -> text + " is not in\n" + read(name));
  }

  private void assertLacks(String name, String text) {
    assertFalse(read(name).contains(text), () -> text + " is in\n" + read(name));
  }

  private void assertAnotherRunChangesNothing() {
    Tree before = Tree.read(project);
    migrate();
    assertEquals(before, Tree.read(project));
  }

  private void migrateAndCorrectTheStock() throws IOException {
    Tree.add(project.resolve("main.js"), STOCK);
    migrate();
    assertHas("main.ts", "current()!.nails, Object.keys(current()!)");
    correctTheStock();
  }

  private void correctTheStock() throws IOException {
    edit("main.ts", NULLABLE, PRESENT);
  }

  @Test
  void needlessAssertionsGoAndAPersonsOwnStay() throws IOException {
    migrateAndCorrectTheStock();
    edit("main.ts", "fill();\n", "fill();\nconst mine: any = current()!;\nconsole.log(mine);\n");
    assertTrue(migrate().err().contains("2 casts fewer"));
    assertHas("main.ts", "current().nails, Object.keys(current()))");
    assertHas("main.ts", "const mine: any = current()!;");
    assertAnotherRunChangesNothing();
  }

  @Test
  void aFormatterChangesNoOwnership() throws IOException {
    migrateAndCorrectTheStock();
    Files.writeString(
        project.resolve("main.ts"),
        "\uFEFF" + read("main.ts").replace(";\n", "\n").replace("\n", "\r\n"));
    String summary = migrate("--format", "markdown").out();
    assertTrue(summary.contains("Corrections followed up: 1. Casts removed: 2."), summary);
    assertHas("main.ts", "\r\nconsole.log(current().nails, Object.keys(current()))\r\n");
    assertTrue(read("main.ts").startsWith("\uFEFF"));
  }

  @Test
  void aCorrectionSpreadsToWhatWasDerivedFromIt() throws IOException {
    Tree.add(project.resolve("main.js"), PORTS);
    Tree.add(project.resolve("socket.js"), SOCKET);
    migrate();
    assertAnotherRunChangesNothing();
    edit("main.ts", "open(port: string)", "open(port: string | number)");
    migrate();
    assertHas("socket.ts", "connect(port: string | number)");
    assertLacks("main.ts", " as ");

    edit("main.ts", "open(port: string | number)", "open(port: string)");
    migrate();
    assertLacks("socket.ts", "number)");
    assertAnotherRunChangesNothing();
  }

  @Test
  void anInventedTypeGoesWithItsLastUse() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function area(shape) {
          console.log(shape.width, shape.height);
          return shape.width * shape.height + shape.border;
        }
        const shapes = new Map([["a", { width: 1, height: 2, border: 0 }]]);
        export const sizes = (name) => area(shapes.get(name));
        export function label(text) {
          return text.trim();
        }
        export function describe(options) {
          return label(options.title) + options.width.toFixed() + options.height.toFixed();
        }
        """);
    migrate();
    String name = read("main.ts").replaceFirst("(?s).*describe\\(options: (\\w+)\\).*", "$1");
    assertHas("main.ts", "interface " + name);
    edit(
        "main.ts",
        "(options: " + name + ")",
        "(options: { title: string; width: number; height: number })");
    migrate();
    assertLacks("main.ts", name);
    assertAnotherRunChangesNothing();
  }

  @Test
  void withoutTheRecordOnlyWhatTscShowsToBeNeedlessGoes() throws IOException {
    Tree.add(
        project.resolve("main.ts"),
        """
        interface Named { name: string }
        interface Row { id: number }
        export function show(user: { name: string }, names: string[], text: string): string {
          const row = JSON.parse(text) as Row;
          const ids = JSON.parse(text) as number[];
          let last = text as string | undefined;
          last = names.pop();
          return (user as Named).name + user!.name + names.pop()!.trim() + row.id + ids + last;
        }
        """);
    migrate();
    assertEquals(
        """
        interface Row { id: number }
        export function show(user: { name: string }, names: string[], text: string): string {
          const row = JSON.parse(text) as Row;
          const ids = JSON.parse(text) as number[];
          let last = text as string | undefined;
          last = names.pop();
          return user.name + user.name + names.pop()!.trim() + row.id + ids + last;
        }
        """,
        read("main.ts"));
    assertAnotherRunChangesNothing();
  }

  @Test
  void aDamagedRecordIsReportedAndNothingIsTaken() throws IOException {
    migrateAndCorrectTheStock();
    Files.writeString(project.resolve("typeshift.own.json"), "<<<<<<< HEAD");
    Tree before = Tree.read(project);
    assertTrue(migrate().err().contains("warning[own-record]"));
    assertEquals(before, Tree.read(project));
  }

  private void assertRefused(String cause) {
    Tree before = Tree.read(project);
    Ended ended = Tools.typeshift(project, List.of("migrate", "--write", "."));
    assertTrue(ended.err().contains(cause), ended.err());
    assertEquals(1, ended.status());
    assertEquals(before, Tree.read(project));
  }

  @Test
  void nothingIsWrittenThatADamagedRecordCannotTake() throws IOException {
    migrateAndCorrectTheStock();
    Tree.add(project.resolve("socket.js"), SOCKET);
    Files.writeString(project.resolve("typeshift.own.json"), "<<<<<<< HEAD");
    assertRefused("the changes cannot be recorded");
  }

  @Test
  void aMisspeltCorrectionIsReportedAndNotSilenced() throws IOException {
    Tree.add(project.resolve("main.js"), PORTS);
    Tree.add(project.resolve("socket.js"), SOCKET);
    migrate();
    edit("main.ts", "open(port: string)", "open(port: string | numbr)");
    assertRefused("error[correction]: tsc rejects the new type of `open(port)`");
    edit("main.ts", "numbr", "number");
    migrate();
    assertHas("socket.ts", "connect(port: string | number)");
  }

  @Test
  void aCorrectedShapeSpreadsToTheCallers() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function first(prices) {
          return prices[0].currency;
        }
        export function report(list) {
          return [first(list)];
        }
        """);
    assertTrue(migrate().err().contains("typeshift.own.json tells"));
    Files.writeString(
        project.resolve("main.ts"),
        read("main.ts")
            .replaceFirst("function first.*", "function first(prices: { currency: URL }[]) {"));
    migrate();
    assertHas("main.ts", "report(list: { currency: URL }[]): URL[]");
    assertLacks("main.ts", " as ");
    assertLacks("main.ts", "interface");
  }

  @Test
  void aSecondNameAndASuppressionGo() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        /** @returns {string | number[]} */
        function load() {
          return localStorage.getItem("a") ?? [1];
        }
        export function run() {
          const text = load();
          if (Array.isArray(text) && Date.now() < 0) return 0;
          console.log(text.trim());
          console.log(text.toUpperCase());
          return text.toLowerCase().length;
        }
        """);
    migrate();
    assertHas("main.ts", " = text as string;");
    edit(
        "main.ts",
        "export function run",
        "// @ts-expect-error typeshift(TS2339): no `trim`\nload().trim();\nexport function run");
    edit("main.ts", "load(): string | number[]", "load(): string");
    migrate();
    assertHas(
        "main.ts", "return 0;\n  console.log(text.trim());\n  console.log(text.toUpperCase());");
    assertLacks("main.ts", "@ts-expect-error");
    assertAnotherRunChangesNothing();
  }

  @Test
  void parenthesesGoWithTheAssertionThatNeededThemAndAPersonsStay() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        /** @returns {?string} */
        function name() {
          return localStorage.getItem("a");
        }
        export const a = () => JSON.parse(name() ?? name());
        export const b = (flag) => parseFloat((flag ? name() : "1"));
        """);
    migrate();
    assertHas("main.ts", "JSON.parse((name() ?? name())!)");
    edit("main.ts", "name(): string | null", "name(): string");
    migrate();
    assertHas("main.ts", "JSON.parse(name() ?? name())");
    assertHas("main.ts", "parseFloat((flag ? name() : \"1\"))");
    assertAnotherRunChangesNothing();
  }

  @Test
  void aTypeThatIsInventedAgainKeepsItsName() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function store(parcel) {
          console.log(parcel);
        }
        function show(parcel) {
          store(parcel);
        }
        function ship(label) {
          show(label || { to: "a", weight: 1, express: true, sender: "b", price: 2 });
        }
        ship("a");
        """);
    Tree.add(
        project.resolve("typeshift.decisions.json"),
        """
        {"version": 1, "decisions": [{"file": "main.js", "symbol": "Parcel", "rename": "Packet"}]}
        """);
    migrate();
    Files.delete(project.resolve("typeshift.decisions.json"));
    assertHas("main.ts", "interface Packet");
    edit("main.ts", "ship(label: string)", "ship(label: string | URL)");
    migrate();
    assertHas("main.ts", "interface Packet");
    assertTrue(read("main.ts").matches("(?s).*store\\(parcel: [^)]*URL.*"), read("main.ts"));
  }

  @Test
  void aRenamedTypeIsNoCorrectionOfItsUses() throws IOException {
    Tree.add(project.resolve("main.js"), PORTS);
    Tree.add(
        project.resolve("socket.js"),
        SOCKET
            + "export function retry(socket) {\n"
            + "  return socket.tries + socket.port.trim();\n"
            + "}\n"
            + "retry(connect(\"1\"));\n");
    migrate();
    String name = read("socket.ts").replaceFirst("(?s).*retry\\(socket: (\\w+)\\).*", "$1");
    for (String file : List.of("main.ts", "socket.ts")) {
      Files.writeString(project.resolve(file), read(file).replaceAll("\\b" + name + "\\b", "Line"));
    }
    assertFalse(migrate().err().contains("correction"));
    edit("main.ts", "open(port: string)", "open(port: string | number)");
    assertTrue(migrate().err().contains("1 correction followed up"));
    assertHas("socket.ts", "retry(socket: Line)");
  }

  @Test
  void aTypeOfAnotherCommonJsFileIsImportedAndNotCopied() throws IOException {
    Files.writeString(project.resolve("package.json"), "{}");
    Tree.add(
        project.resolve("shop.js"),
        """
        const stock = [{ name: "nail", count: 3, price: 2 }];
        function cost(item) {
          return item.count * item.price;
        }
        function first() {
          return stock[0];
        }
        cost(first());
        module.exports = { first };
        """);
    Tree.add(
        project.resolve("main.js"),
        """
        const shop = require("./shop");
        console.log(shop.first().name);
        """);
    migrate();
    String name = read("shop.ts").replaceFirst("(?s).*cost\\(item: (\\w+)\\).*", "$1");
    Files.writeString(
        project.resolve("main.ts"),
        read("main.ts") + "function label(item) {\n  return item.name;\n}\nlabel(shop.first());\n");
    migrate();
    assertHas("main.ts", name + ") {");
    assertLacks("shop.ts", "Instance");
  }

  @Test
  void aCorrectedMethodOfADeclaredClassSpreads() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function note(port) {
          console.log(port);
        }
        function Server() {
          this.isOpen = false;
        }
        Server.prototype.open = function (port) {
          note(port);
        };
        new Server().open("80");
        """);
    migrate();
    edit("main.ts", "open(port: string)", "open(port: string | number)");
    assertTrue(migrate().err().contains("1 correction followed up"));
    assertHas("main.ts", "note(port: string | number)");
    assertAnotherRunChangesNothing();
  }

  private void migrateAServer() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function Server(host) {
          this.host = host;
          this.ports = [];
        }
        Server.prototype.open = function (port) {
          this.ports.push(port);
          return port;
        };
        Server.create = function (host) {
          return new Server(host);
        };
        function boot(host, port) {
          console.log(Server.create(host).open(port));
        }
        boot("a", 80);
        """);
    migrate();
  }

  @Test
  void aDeclaredClassFollowsItsCallers() throws IOException {
    migrateAServer();
    edit(
        "main.ts",
        "boot(host: string, port: number)",
        "boot(host: URL | string, port: number | bigint)");
    migrate();
    assertHas("main.ts", "  open(port: number | bigint): number | bigint;");
    assertHas("main.ts", "  ports: (number | bigint)[];");
    assertLacks("main.ts", "host: string)");
    assertLacks("main.ts", " as ");
    assertAnotherRunChangesNothing();
  }

  @Test
  void theRestOfACorrectedSignatureFollowsAndTheCorrectionStays() throws IOException {
    migrateAServer();
    edit("main.ts", "open(port: number)", "open(port: number | bigint)");
    edit("main.ts", "constructor(host: string)", "constructor(host: string | URL)");
    migrate();
    assertHas("main.ts", "  open(port: number | bigint): number | bigint;");
    assertHas("main.ts", "function Server(this: Server, host: string | URL)");
    edit("main.ts", "boot(host: string, port: number)", "boot(host: string, port: 80)");
    migrate();
    assertHas("main.ts", "  open(port: number | bigint)");
  }

  @Test
  void theMethodsOfAnInterfaceFollow() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function makeCounter(start) {
          let n = start;
          return { get() { return n; }, set(to) { n = to; }, reset() { n = start; } };
        }
        function show(counter, to) {
          counter.set(to);
          console.log(counter.get());
        }
        show(makeCounter(1), 2);
        """);
    migrate();
    edit("main.ts", "Counter, to: number)", "Counter, to: number | bigint)");
    migrate();
    assertHas("main.ts", "  get(): number | bigint;\n  set(to: number | bigint): void;");
    assertLacks("main.ts", " as ");
  }

  @Test
  void conversionsComeAndGoWithTheTypesAndTheAuthorsStay() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        function show(count, width) {
          console.log(/1/.test(count), String(count), width * 2);
        }
        show(3, 4);
        """);
    migrate();
    assertHas("main.ts", "test(String(count)), String(count), width * 2");
    edit("main.ts", "count: number, width: number", "count: string, width: string");
    edit("main.ts", "show(3, 4)", "show('3', '4')");
    migrate();
    assertHas("main.ts", "test(count), String(count), Number(width) * 2");
    assertAnotherRunChangesNothing();
    edit("main.ts", "width: string", "width: number");
    edit("main.ts", "'4'", "4");
    migrate();
    assertHas("main.ts", "String(count), width * 2");
  }

  @Test
  void aCommentOutlivesTheCastAroundIt() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        /** @param {string | number} id */
        export function show(id) {
          console.log(id.trim());
        }
        """);
    migrate();
    edit("main.ts", "id as string", "id as /* from the form */ string");
    edit("main.ts", "id: string | number", "id: string");
    migrate();
    assertHas("main.ts", "id /* from the form */");
  }

  @Test
  void aTypeThatNamesTheCorrectedInterfaceFollowsInItsOtherParts() throws IOException {
    Tree.add(
        project.resolve("main.js"),
        """
        export class Cache {
          constructor() {
            this.map = new Map();
          }
          add(order) {
            console.log(order.total * 2, order.count * 2);
            this.map.set(order.id, order);
            return order.id + ":";
          }
        }
        """);
    migrate();
    assertHas("main.ts", "map: Map<string, Order>");
    edit("main.ts", "id: string", "id: number");
    migrate();
    assertHas("main.ts", "map: Map<number, Order>");
    assertLacks("main.ts", " as ");
  }

  @Test
  void aFileThatIsAddedLaterIsAPersons() throws IOException {
    migrateAndCorrectTheStock();
    String mine = "export const size = (text: string): number => text!.length;\n";
    Tree.add(project.resolve("mine.ts"), mine);
    Files.move(
        project.resolve("main.ts"),
        Files.createDirectory(project.resolve("src")).resolve("main.ts"));
    migrate();
    assertLacks("src/main.ts", "current()!");
    assertEquals(mine, read("mine.ts"));
    assertAnotherRunChangesNothing();
  }

  @Test
  void aMigrationWithoutARecordIsCorrectedMoreThanOnce() throws IOException {
    Tree.add(
        project.resolve("main.ts"),
        """
        export const a = (text: string | null): number => text!.length;
        export const b = (list: number[] | null): number => list!.length;
        """);
    edit("main.ts", "string | null", "string");
    migrate();
    assertLacks("main.ts", "text!");
    edit("main.ts", "number[] | null", "number[]");
    edit("main.ts", "text.length", "(text as string).length");
    migrate();
    assertLacks("main.ts", "list!");
    assertHas("main.ts", "(text as string).length");
  }

  @Test
  @Timeout(300)
  void watchFollowsEachSave(@TempDir Path tools) throws Exception {
    Tree.add(project.resolve("main.js"), STOCK);
    Path launcher = tools.resolve("typeshift");
    Tools.installLauncher(launcher);
    Process watcher =
        new ProcessBuilder(launcher.toString(), "migrate", "--write", "--watch", ".")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      BufferedReader output = watcher.inputReader(StandardCharsets.UTF_8);
      awaitRun(output);
      edit("main.ts", "fill();\n", "fill(;\n");
      assertTrue(awaitRun(output).contains("Nothing was written"));
      Files.writeString(
          project.resolve("main.ts"),
          read("main.ts").replace("fill(;", "fill();").replace(NULLABLE, PRESENT));
      assertTrue(awaitRun(output).contains("2 casts fewer"));
      assertHas("main.ts", "current().nails");
    } finally {
      watcher.destroy();
      watcher.waitFor();
    }
  }

  /** What is printed up to the next wait for a change. */
  private static String awaitRun(BufferedReader output) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith("Watching for")) {
        return text.toString();
      }
      text.append(line).append('\n');
    }
    throw new AssertionError("the watcher has ended:\n" + text);
  }
}
