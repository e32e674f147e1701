package typeshift.internal.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to call or construct. */
public record Signature(
    List<Type.Variable> typeParameters,
    @Nullable Type thisType,
    List<Parameter> parameters,
    Type result) {}
