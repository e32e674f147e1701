package typeshift.internal.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Spelling;

/** The algebra, on TypeScript's own declarations. Each answer is the one that tsc gives. */
class AlgebraTest {
  private static final String DECLARATIONS =
      """
      interface User { id: number; name?: string; readonly tags: string[] }
      interface Admin extends User { level: 1 | 2 }
      interface Chain<T> { value: T; next?: Chain<T>; copy(): this }
      interface Counter extends Chain<number> { reset(): void }
      type Event = { kind: "a"; a: number } | { kind: "b"; b: string };
      type Endless<T> = T extends object ? Endless<[T]> : never;
      enum Colour { Red, Green = 5, Blue }
      declare class Secret { private key: string }
      declare function parse(text: string, radix?: number): Promise<User>;
      """;

  @TempDir Path folder;

  private Sample sample(String... types) {
    StringBuilder text = new StringBuilder(DECLARATIONS + "export function f<T, U>(");
    for (int i = 0; i < types.length; i++) {
      text.append("p").append(i).append(": ").append(types[i]).append(", ");
    }
    return new Sample(folder, "main.ts", text + ") {}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '~',
      textBlock =
          """
                  Partial<User> ==> { id?: number; name?: string; readonly tags?: string[] }
                  Required<Pick<User, "name">> ==> { name: string }
                  Omit<Admin, "tags" | "id"> ==> { level: 1 | 2; name?: string }
                  Record<"a" | "b", number> ==> { a: number; b: number }
                  keyof User ==> "id" | "name" | "tags"
                  User["name"] ==> string | undefined
                  Extract<Event, { kind: "b" }>["b"] ==> string
                  Exclude<"a" | 1 | null, string> ==> 1 | null
                  NonNullable<string | null> ==> string
                  Parameters<typeof parse> ==> [text: string, radix?: number]
                  Awaited<ReturnType<typeof parse>> ==> User
                  InstanceType<typeof Secret> ==> Secret
                  `on${Capitalize<Event["kind"]>}` ==> "onA" | "onB"
                  "a.b" extends `${infer H}.${infer R}` ? [R, H] : never ==> ["b", "a"]
                  { [K in keyof User as `get_${K}`]-?: 1 }["get_name"] ==> 1
                  Colour ==> 0 | 5 | 6
                  Counter["copy"] ==> () => Counter
                  Counter["next"] ==> Chain<number> | undefined
                  string & number ==> never
          [...Parameters<(a: 1) => 2>, 3] ==> [a: 1, 3]
              any extends Promise<infer V> ? [V] : never ==> [unknown]
                  Endless<{}> ==> any
                  Partial<T> ==> T
                  keyof T ==> string
          """)
  void unfolds(String written, String expected) {
    Sample sample = sample(written);
    assertEquals(
        expected, Spelling.of(sample.library.algebra().unfold(sample.type(Kind.PARAMETER, "p0"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      quoteCharacter = '~',
      textBlock =
          """
          Admin ; User ; true
          User ; Admin ; false
          { id: 1, tags: [] } ; User ; true
          null ; User ; false
          string[] ; readonly (string | number)[] ; true
          readonly string[] ; string[] ; false
          [string, number] ; Iterable<string | number> ; true
          Set<string> ; Iterable<number> ; false
          string ; ArrayLike<string> ; true
          Promise<Admin> ; PromiseLike<User> ; true
          Promise<User> ; Promise<Admin> ; false
          (user: User) => Admin ; (admin: Admin, index: number) => void ; true
          (admin: Admin) => void ; (user: User) => void ; false
          () => void ; Function ; true
          { a: number } ; Record<string, number> ; true
          User ; Record<string, unknown> ; false
          { other: 1 } ; Partial<User> ; false
          { key: string } ; Secret ; false
          Chain<1> ; Chain<number> ; true
          "12px" ; `${number}px` ; true
          { kind: "a" | "b" } ; { kind: "a" } | { kind: "b" } ; true
          T ; object ; false
          TypeError ; Error ; true
          """)
  void decidesAssignability(String source, String target, boolean expected) {
    Sample sample = sample(source, target);
    assertEquals(
        expected,
        sample
            .library
            .algebra()
            .isAssignable(sample.type(Kind.PARAMETER, "p0"), sample.type(Kind.PARAMETER, "p1")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      quoteCharacter = '~',
      textBlock =
          """
          Map<string, User> ; [string, User]
          Generator<number, string> ; number
          AsyncIterable<User> ; User
          Uint8Array ; number
          [1, "a"] ; 1 | "a"
          User ; nothing
          """)
  void iterates(String type, String expected) {
    Sample sample = sample(type);
    assertEquals(
        expected,
        Sample.spelled(sample.library.algebra().iterated(sample.type(Kind.PARAMETER, "p0"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      quoteCharacter = '~',
      textBlock =
          """
          Map<string, User> ; Iterable<readonly [T, U]> ; {T=string, U=User}
          (id: number) => Promise<User> ; (value: T) => U | PromiseLike<U> ; {T=number, U=User}
          Promise<User> | number ; T | PromiseLike<T> ; {T=User | number}
          string[] | undefined ; T[] | undefined ; {T=string}
          { a: number, b: string } ; Record<string, T> ; {T=number | string}
          User ; Partial<T> ; {T=User}
          number ; T[] ; {}
          """)
  void infersTypeArguments(String source, String pattern, String expected) {
    Sample sample = sample(source, pattern);
    Map<String, String> found = new TreeMap<>();
    sample
        .library
        .algebra()
        .inferArguments(
            sample.library.writtenTypeParameters(
                sample.node(Kind.FUNCTION_DECLARATION, "function f")),
            List.of(sample.type(Kind.PARAMETER, "p0")),
            List.of(sample.type(Kind.PARAMETER, "p1")))
        .forEach((variable, type) -> found.put(variable.name(), Spelling.of(type)));
    assertEquals(expected, found.toString());
  }
}
