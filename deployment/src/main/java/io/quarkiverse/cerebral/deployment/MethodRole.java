package io.quarkiverse.cerebral.deployment;

import org.jboss.jandex.DotName;

/** What an annotation makes of a module's method. */
@SuppressWarnings("ImmutableEnumChecker") // A DotName only caches its hash.
enum MethodRole {
    INITIAL_STATE(Names.INITIAL_STATE),
    SIGNAL(Names.SIGNAL),
    COMPUTED(Names.COMPUTED),
    REACTION(Names.REACTION),
    CATCH(Names.CATCH),
    MIGRATION(Names.MIGRATION);

    final DotName annotation;

    MethodRole(DotName annotation) {
        this.annotation = annotation;
    }
}
