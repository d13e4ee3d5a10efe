package io.quarkiverse.cerebral.deployment;

import org.jboss.jandex.DotName;

/** What an annotation makes of a module's method. */
@SuppressWarnings("ImmutableEnumChecker") // A DotName only caches its hash.
enum MethodRole {
    INITIAL_STATE(ApiNames.INITIAL_STATE),
    SIGNAL(ApiNames.SIGNAL),
    COMPUTED(ApiNames.COMPUTED),
    REACTION(ApiNames.REACTION),
    CATCH(ApiNames.CATCH),
    MIGRATION(ApiNames.MIGRATION);

    final DotName annotation;

    MethodRole(DotName annotation) {
        this.annotation = annotation;
    }
}
