package typeshift.internal.models;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.library.Sample;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Property;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** What flows through Redux, against declarations that have only the names that matter. */
class StoresTest {
  private static final String TOOLKIT =
      """
      export type PayloadAction<P = void> = { payload: P; type: string };
      export type Reducer<S> = (state: S | undefined, action: { type: string }) => S;
      export interface Store<S> { getState(): S }
      export interface ActionReducerMapBuilder<S> {}
      export function createSlice(options: unknown): unknown;
      export function configureStore(options: unknown): unknown;
      """;

  @TempDir Path folder;
  private Sample sample;
  private Solution solution;

  @BeforeEach
  void solve() {
    sample =
        new Sample(
            folder,
            "main.js",
            """
            import { createSlice, configureStore } from "@reduxjs/toolkit";
            import { connect, useSelector } from "react-redux";
            import { useReducer } from "react";
            const slice = createSlice({
              name: "counter",
              initialState: { count: 0 },
              reducers: { renamed(draft, action) { console.log(action.payload); } },
            });
            slice.actions.renamed("new");
            function user(state = { name: "" }, event) {
              switch (event.type) { case "login": return { name: event.who }; default: return state; }
            }
            const login = { type: "login", who: "ann" };
            const other = { type: "other", size: 1 };
            configureStore({ reducer: { counter: slice.reducer, user } });
            const selected = useSelector((root) => root.counter.count);
            function Title(props) { console.log(props.name); }
            connect((all) => ({ name: all.user.name }))(Title);
            const [total, send] = useReducer((sum, step) => sum, 0);
            send(true);
            """,
            "node_modules/@reduxjs/toolkit/index.d.ts",
            TOOLKIT,
            "node_modules/react-redux/index.d.ts",
            "export function connect(...a: unknown[]): any; export function useSelector(f:"
                + " unknown): unknown;",
            "node_modules/@types/react/index.d.ts",
            "export type Dispatch<A> = (action: A) => void; export function useReducer(...a:"
                + " unknown[]): unknown;");
    solution = sample.solve();
  }

  private Type typeOf(String name) {
    return solution.typeOf(
        Objects.requireNonNull(sample.program.symbolOf(sample.node(Kind.IDENTIFIER, name))));
  }

  private List<String> membersOf(String name) {
    return sample.library.algebra().members(typeOf(name)).properties().stream()
        .map(Property::name)
        .toList();
  }

  @Test
  void givesASliceItsStateAndPayloads() {
    assertEquals(List.of("count"), membersOf("draft"));
    assertEquals("PayloadAction<string>", Spelling.of(typeOf("action")));
  }

  @Test
  void givesAReducerOnlyTheActionsThatItNames() {
    assertEquals(List.of("type", "who"), membersOf("event"));
  }

  @Test
  void givesSelectorsTheRootState() {
    assertEquals("RootState", Spelling.of(typeOf("root")));
    assertEquals("number", Spelling.of(typeOf("selected")));
  }

  @Test
  void givesAComponentItsMappedProps() {
    assertEquals("string", Spelling.of(solution.typeAt(sample.node(Kind.MEMBER, "props.name"))));
  }

  @Test
  void givesTheHookItsActions() {
    assertEquals("boolean", Spelling.of(typeOf("step")));
    assertEquals("number", Spelling.of(typeOf("total")));
  }
}
