package io.quarkiverse.cerebral.runtime.view;

import io.quarkus.qute.Engine;
import io.quarkus.qute.Expression;
import io.quarkus.qute.Expression.Part;
import io.quarkus.qute.ParameterDeclaration;
import io.quarkus.qute.Template;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Knows, for the name that begins an expression, its template's declaration and the names that follow it. Thread-safe.
 *
 * <p>Qute hands a resolver one name at a time, and not the expression. But it hands over the very string that it parsed, so the
 * string's identity finds the expression. A name that is not found this way counts as a read of the whole value.
 */
final class ExpressionIndex {

    /**
     * One place where a name begins an expression.
     *
     * @param declared the class that the template declares for the name
     * @param following the names after it, up to the first with arguments
     */
    record Use(@Nullable Class<?> declared, List<String> following) {
        static final Use UNKNOWN = new Use(null, List.of());
    }

    private record Scanned(Set<Template> templates, IdentityHashMap<String, Use> uses) {}

    private final Engine qute;
    private volatile Scanned scanned = new Scanned(Set.of(), new IdentityHashMap<>());

    ExpressionIndex(Engine qute) {
        this.qute = qute;
    }

    Use useOf(String name) {
        Scanned known = scanned;
        Use use = known.uses.get(name);
        if (use == null && !known.templates.containsAll(loadedTemplates())) {
            use = scan().uses.get(name);
        }
        return use == null ? Use.UNKNOWN : use;
    }

    private Set<Template> loadedTemplates() {
        List<String> ids = new ArrayList<>();
        // Qute has no other way to list them. Nothing is removed.
        qute.removeTemplates(id -> !ids.add(id));
        return ids.stream().map(qute::getTemplate).filter(Objects::nonNull).collect(Collectors.toSet());
    }

    private synchronized Scanned scan() {
        Scanned fresh = new Scanned(loadedTemplates(), new IdentityHashMap<>());
        for (Template template : fresh.templates) {
            Map<String, Optional<Class<?>>> classes = new HashMap<>();
            forEachExpression(template.getExpressions(), expression -> {
                List<Part> parts = expression.getParts();
                String name = parts.get(0).getName();
                Class<?> declared = classes.computeIfAbsent(name, key -> Optional.ofNullable(declaredIn(template, key)))
                        .orElse(null);
                List<String> following = parts.stream()
                        .skip(1)
                        .takeWhile(part -> !part.isVirtualMethod())
                        .map(Part::getName)
                        .toList();
                fresh.uses.merge(
                        name,
                        new Use(declared, following),
                        (one, other) -> one.equals(other) ? one : new Use(declared, List.of()));
            });
        }
        scanned = fresh;
        return fresh;
    }

    /** Visits those that are no literals, also the arguments of others. */
    static void forEachExpression(Collection<Expression> expressions, Consumer<Expression> visitor) {
        for (Expression expression : expressions) {
            if (!expression.isLiteral() && !expression.getParts().isEmpty()) {
                visitor.accept(expression);
                expression.getParts().stream()
                        .filter(Part::isVirtualMethod)
                        .forEach(
                                part -> forEachExpression(part.asVirtualMethod().getParameters(), visitor));
            }
        }
    }

    /** Null if the template does not declare the name, or declares it as one of the JDK's types. */
    static @Nullable Class<?> declaredIn(Template template, String name) {
        for (ParameterDeclaration declaration : template.getParameterDeclarations()) {
            // Such as |shop.Page<shop.Item>|.
            String type = declaration.getKey().equals(name)
                    ? declaration.getTypeInfo().replaceAll("\\||<.*", "")
                    : "";
            if (type.contains(".") && !type.startsWith("java.")) {
                try {
                    return Class.forName(type, false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException e) {
                    // Every module's state is known to reflection, so this is none.
                    return null;
                }
            }
        }
        return null;
    }
}
