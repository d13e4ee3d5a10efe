package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reaches a record through the code that the build has generated for it. */
final class PrebuiltRecord extends RecordAccess {

    private final GeneratedRecords code;
    private final int number;
    private final int firstAccessor;
    private final boolean onlyAssigns;

    private PrebuiltRecord(DeclaredType type, PrebuiltTypes.Generated generated, boolean onlyAssigns) {
        super(type, type.properties.size());
        this.code = generated.code();
        this.number = generated.number();
        this.firstAccessor = code.firstAccessor(number);
        this.onlyAssigns = onlyAssigns;
    }

    /** Gives the type what {@link PropertyIntrospector} would find by reflection. */
    static void fill(DeclaredType type, PrebuiltTypes.Generated generated, Function<Type, DeclaredType> types) {
        RecordSchema schema = generated.code().schema(generated.number());
        type.kind = Kind.RECORD;
        type.direct = true;
        type.hidden.addAll(schema.serverOnly());
        for (int i = 0; i < schema.names().size(); i++) {
            String name = schema.names().get(i);
            type.properties.put(
                    name, new Property(name, types.apply(schema.types().get(i)), false, false));
        }
        type.inputs = List.copyOf(type.properties.values());
        type.record = new PrebuiltRecord(type, generated, schema.onlyAssigns());
    }

    @Override
    @Nullable
    Object get(Object record, int index) {
        try {
            return code.get(firstAccessor + index, record);
        } catch (Exception e) {
            throw getterThrew(index, e);
        }
    }

    @Override
    Object make(@Nullable Object[] values) {
        try {
            return code.make(number, values);
        } catch (Exception e) {
            throw constructorThrew(e);
        }
    }

    @Override
    boolean onlyAssigns() {
        return onlyAssigns;
    }
}
