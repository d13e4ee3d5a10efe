package io.quarkiverse.cerebral.deployment;

import org.jboss.jandex.Declaration;

/** Names a place in the application's code for a message. */
public final class CodePlaces {

    private CodePlaces() {}

    /** Such as {@code shop.CartModule} or {@code shop.CartModule#added()}. */
    public static String of(Declaration declaration) {
        return switch (declaration.kind()) {
            case CLASS -> declaration.asClass().name().toString();
            case METHOD ->
                of(declaration.asMethod().declaringClass()) + "#"
                        + declaration.asMethod().name() + "()";
            default -> declaration.toString();
        };
    }
}
