package io.quarkiverse.cerebral.runtime.openapi;

import io.smallrye.common.expression.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jspecify.annotations.Nullable;

/** Says who may use an operation, in terms of the document's first security scheme, as Quarkus does for a resource. */
final class SecurityRequirements {

    private SecurityRequirements() {}

    /** As in {@code @RolesAllowed}, a role may be an expression such as {@code ${shop.admins}} that gives several. */
    static @Nullable List<String> expanded(@Nullable List<String> roles) {
        return roles == null
                ? null
                : roles.stream()
                        .flatMap(role -> Arrays.stream(
                                role.contains("${") ? evaluate(role).split(",", -1) : new String[] {role}))
                        .toList();
    }

    private static String evaluate(String role) {
        return Expression.compile(role, Expression.Flag.LENIENT_SYNTAX, Expression.Flag.NO_TRIM)
                .evaluate((context, text) -> ConfigProvider.getConfig()
                        .getOptionalValue(context.getKey(), String.class)
                        .ifPresentOrElse(text::append, context::expandDefault));
    }

    static void add(OpenAPI document, Operation operation, List<String> roles) {
        Map<String, SecurityScheme> schemes = document.getComponents().getSecuritySchemes();
        if (schemes == null || schemes.isEmpty()) {
            return;
        }
        Map.Entry<String, SecurityScheme> scheme = schemes.entrySet().iterator().next();
        SecurityScheme.Type type = scheme.getValue().getType();
        // OpenAPI 3.0 lets only these two name scopes.
        boolean namesRoles = !String.valueOf(document.getOpenapi()).startsWith("3.0")
                || type == SecurityScheme.Type.OAUTH2
                || type == SecurityScheme.Type.OPENIDCONNECT;
        if (roles.isEmpty() || !namesRoles || roles.contains("**")) {
            operation.addSecurityRequirement(
                    OASFactory.createSecurityRequirement().addScheme(scheme.getKey()));
            return;
        }
        // One role is enough, so each is a requirement of its own.
        for (String role : roles) {
            operation.addSecurityRequirement(
                    OASFactory.createSecurityRequirement().addScheme(scheme.getKey(), role));
        }
    }
}
