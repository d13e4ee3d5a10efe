package io.quarkiverse.cerebral.runtime.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the build knows of the application's types. It only saves time: without it, reflection and Jackson find the same. */
public final class PrebuiltTypes {

    static final PrebuiltTypes NONE = new PrebuiltTypes(List.of(), () -> false);

    record Generated(GeneratedRecords code, int number) {}

    private final Map<String, Generated> records = new HashMap<>();
    private final BooleanSupplier stockMapper;

    /** @param stockMapper tells, without making the application's mapper, that it would be as Quarkus makes it */
    public PrebuiltTypes(List<GeneratedRecords> generated, BooleanSupplier stockMapper) {
        this.stockMapper = stockMapper;
        for (GeneratedRecords code : generated) {
            List<String> names = code.classNames();
            for (int number = 0; number < names.size(); number++) {
                records.put(names.get(number), new Generated(code, number));
            }
        }
    }

    boolean hasStockMapper() {
        return stockMapper.getAsBoolean();
    }

    @Nullable
    Generated find(Class<?> type) {
        Generated found = records.get(type.getName());
        // A package is only shared within one class loader.
        return found != null && found.code.getClass().getClassLoader() == type.getClassLoader() ? found : null;
    }
}
