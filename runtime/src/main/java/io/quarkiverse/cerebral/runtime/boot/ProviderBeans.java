package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableInstance;
import jakarta.enterprise.inject.Any;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets actions find beans through their context: those with {@code @CerebralProvider} by name, and any by type. */
public final class ProviderBeans implements EngineCustomizer {

    private final Map<String, Class<?>> types;

    /** @param types the annotated classes and interfaces, by provider name */
    ProviderBeans(Map<String, Class<?>> types) {
        this.types = types;
    }

    @Override
    public void customize(EngineBuilder builder) {
        types.forEach((name, type) -> builder.provider(new Provider(name, type, action -> named(name, type), true)));
        builder.beans((name, type) -> name == null ? find(type) : null);
        builder.check(root -> root.all().stream()
                .flatMap(module -> module.spec().providers.stream())
                .filter(provider -> types.containsKey(provider.name()))
                .map(provider -> "A module brings a provider named \"" + provider.name()
                        + "\", which is also the name of a @CerebralProvider bean. Rename one.")
                .toList());
    }

    private static Object named(String name, Class<?> type) {
        Object bean = find(type);
        if (bean == null) {
            throw new MisuseException("The provider \"" + name + "\" needs exactly one bean of the type "
                    + type.getName() + ". With several, inject the one you mean.");
        }
        return bean;
    }

    /** A bean with a qualifier, such as a REST client, will do if it is the only one. */
    private static @Nullable Object find(Class<?> type) {
        InjectableInstance<?> beans = Arc.container().select(type);
        if (!beans.isResolvable()) {
            beans = Arc.container().select(type, Any.Literal.INSTANCE);
        }
        return beans.isResolvable() ? beans.get() : null;
    }
}
