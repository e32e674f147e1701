package typeshift.internal.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import typeshift.internal.syntax.SyntaxException;

class FlowReaderTest {
  static List<Example> examples() {
    return Example.read("flow.txt");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void translates(Example example) throws SyntaxException {
    assertEquals(example.expected().replace('⏎', '\n'), read(example.text()).typed().text());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void keepsWindowsLineEnds(Example example) throws SyntaxException {
    String text = example.text().replace("\n", "\r\n") + "\r\n";
    assertEquals(example.expected().replace("⏎", "\r\n") + "\r\n", read(text).typed().text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          let a: ‸= 1                ¦ expected a type but found `=`
          type A = ‸(B, C);          ¦ expected `=>` after these parameters
          let a /*: Array<T */ ‸= 1  ¦ expected `,` or `>` but found `=`
          ‸enum A { B }              ¦ Flow's `enum` is code
          ‸component A() {}          ¦ Flow's `component` is code
          let a: T; let ‸a: U;       ¦ `a`
          """)
  void namesThePlaceInTheFlowFile(String text, String cause) {
    SyntaxException refusal =
        assertThrows(SyntaxException.class, () -> read(text.replace("‸", "")));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    assertEquals(text.indexOf('‸'), refusal.start());
  }

  @Test
  void noticesWhatHasNoCounterpart() throws SyntaxException {
    String text = "opaque type Id = 1; type A = { -a: $ObjMap<T, F> };";
    assertEquals(
        List.of("Id", "-", "$ObjMap<T, F>"),
        read(text).notices().stream().map(it -> text.substring(it.start(), it.end())).toList());
  }

  @Test
  void importsTypesFromTheFileThatHasThem() throws SyntaxException {
    String text = "import { type A, b, type C as D } from './b';";
    assertEquals(
        "import { b } from './b';\nimport type { A, C as D } from './b.flow';",
        FlowReader.read(Path.of("a.js"), text, it -> it + ".flow").typed().text());
  }

  @Test
  void stripsTypesAsFlowDoes() throws SyntaxException {
    String text =
        "import { a, type B } from 'a'; class C<T> implements D { +e: T; f(g?: T): T {} }";
    assertEquals("import{a,}from'a';classC{f(g){}}", read(text).stripped().text().replace(" ", ""));
  }

  @Test
  void onlyTheHeaderMarksTheFile() {
    assertTrue(FlowReader.isMarked("#!/bin/node\n'use strict';\n/* @flow */ a"));
    assertFalse(FlowReader.isMarked("a; // @flow"));
    assertFalse(FlowReader.isMarked("// mail me@flow.example, or see @flowjs/a\na"));
  }

  private static FlowReader.Translation read(String text) throws SyntaxException {
    return FlowReader.read(Path.of("a.js"), text, UnaryOperator.identity());
  }
}
