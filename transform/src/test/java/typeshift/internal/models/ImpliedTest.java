package typeshift.internal.models;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.library.Sample;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

class ImpliedTest {
  @TempDir Path folder;

  private static String body(@Nullable Type type) {
    return Spelling.of(((Type.Named) Objects.requireNonNull(type)).declaration().body());
  }

  @Test
  void readsPropTypes() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            """
            import React from "react";
            import P from "prop-types";
            const item = P.shape({ id: P.number.isRequired });
            const List = React.memo(({ items, children }) => null);
            List.propTypes = { items: P.arrayOf(item).isRequired, size: P.oneOf(["s", "l"]) };
            class Pager extends React.Component {
              static propTypes = { page: P.oneOfType([P.number, P.string]), label: P.node };
              static defaultProps = { page: 1 };
            }
            """,
            "node_modules/@types/react/index.d.ts",
            "export type ReactNode = string | null; export class Component<P = {}, S = {}> {}");
    sample.solve();
    assertEquals(
        "{ items: { id: number }[]; size?: \"s\" | \"l\"; children?: ReactNode }",
        body(sample.type(Kind.PARAMETER, "{ items")));
    Type.Named base =
        (Type.Named)
            Objects.requireNonNull(
                sample.library.writtenBase(sample.node(Kind.CLASS_DECLARATION, "")));
    assertEquals("{ page: number | string; label?: ReactNode }", body(base.arguments().get(0)));
  }

  @Test
  void readsAMongooseSchema() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            """
            const { Schema, model } = require("mongoose");
            const tagSchema = new Schema({ text: "String" });
            const postSchema = Schema(
              { title: { type: String, required: true }, tags: [tagSchema], type: { type: Number } },
              { timestamps: { updatedAt: false } });
            postSchema.methods.publish = function () {};
            postSchema.statics = { latest(count) {} };
            module.exports = model("Post", postSchema);
            """,
            "node_modules/mongoose/index.d.ts",
            """
            export class Schema<T = any, M = any, I = {}> {}
            export interface Model<T, Q = {}, I = {}> {}
            export type HydratedDocument<T, I = {}> = T & I;
            """);
    Node schema = sample.node(Kind.CALL, "Schema(");
    List<Requirement> required =
        sample.solve().requirementsIn(sample.unit()).stream()
            .filter(it -> it.at() == schema)
            .toList();
    assertEquals(new Requirement.MissingNew(schema), required.get(0));
    List<Type> arguments = ((Requirement.TypeArguments) required.get(1)).types();
    assertEquals(
        "{ title: string; tags: TagFields[]; type?: number; createdAt: Date }",
        body(arguments.get(0)));
    assertEquals("{ latest: (count: number) => void }", body(arguments.get(1)));
    assertEquals("{ publish: () => void }", body(arguments.get(2)));
    assertEquals(
        "PostDocument",
        Sample.spelled(sample.library.writtenThis(sample.node(Kind.FUNCTION_EXPRESSION, ""))));
    assertEquals("PostModel", Spelling.of(sample.type(Kind.CALL, "model(")));
  }
}
