package io.quarkiverse.cerebral.runtime.web;

import java.util.List;
import java.util.Map;

/**
 * Which method's security check, as Quarkus built it from the annotations, guards which signal.
 *
 * @param bySignal for annotated signals, by name
 * @param byModule for annotated modules, by path; it guards those of their routes that have no signal
 * @param producers the annotated methods that produce a module, each guarding all of its signals
 */
public record SecuredMethods(Map<String, Method> bySignal, Map<String, Method> byModule, List<Method> producers) {

    /**
     * A method, by the names of its class and parameter types.
     *
     * @param roles as {@code @RolesAllowed} spells them; empty for any other annotation
     */
    public record Method(String owner, String name, List<String> parameters, List<String> roles) {}
}
