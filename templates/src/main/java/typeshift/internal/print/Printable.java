package typeshift.internal.print;

/**
 * A piece of TypeScript. Each is a record, printed by the template of its own name in {@code
 * typescript.stg}, and may be given to any other template as an attribute.
 */
public sealed interface Printable
    permits TypeText,
        MemberText,
        DeclarationText,
        SignatureText,
        ParameterText,
        TypeParameterText,
        KeyText {}
