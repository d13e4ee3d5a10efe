package io.quarkiverse.cerebral.runtime.boot;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.arc.InjectableBean;
import io.quarkus.arc.InstanceHandle;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.enterprise.inject.Any;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells that the application's mapper has not been made yet, and will be just as Quarkus makes it. Plain records then need
 * not wait for it, which is much of a start. No {@code quarkus.jackson} setting concerns them.
 */
final class StockMapper implements BooleanSupplier {

    private static final Set<String> STOCK_BEANS = Set.of(
            "io.quarkus.jackson.runtime.ObjectMapperProducer",
            "io.quarkus.jackson.runtime.ConfigurationCustomizer",
            "io.quarkus.jackson.runtime.VertxHybridPoolObjectMapperCustomizer",
            "io.quarkus.jackson.customizer.RegisterSerializersAndDeserializersCustomizer");

    private final ArcContainer container = Arc.container();
    private final @Nullable InjectableBean<ObjectMapper> mapper;

    /** @param stockModules whether the build registers no Jackson module beyond Quarkus's own */
    StockMapper(boolean stockModules) {
        InjectableBean<ObjectMapper> bean =
                container.select(ObjectMapper.class).getHandle().getBean();
        boolean stock = stockModules && isStock(bean) && bean.getScope() == Singleton.class;
        for (InstanceHandle<?> customizer : container.listAll(ObjectMapperCustomizer.class, Any.Literal.INSTANCE)) {
            stock &= isStock(customizer.getBean());
        }
        this.mapper = stock ? bean : null;
    }

    private static boolean isStock(InjectableBean<?> bean) {
        return STOCK_BEANS.contains(bean.getBeanClass().getName());
    }

    /** Whoever has had the mapper may have changed it. */
    @Override
    public boolean getAsBoolean() {
        return mapper != null && container.getActiveContext(Singleton.class).get(mapper) == null;
    }
}
