package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import org.jspecify.annotations.Nullable;

/** Takes one kind of record apart, and makes new ones. */
abstract sealed class RecordAccess permits ReflectedRecord, PrebuiltRecord {

    /** The components, and then the derived properties. All the record's nodes share the array. */
    final String[] keys;

    final Property[] properties;
    final int components;
    private final Class<?> type;

    RecordAccess(DeclaredType declared, int components) {
        this.type = declared.raw;
        this.properties = declared.properties.values().toArray(new Property[0]);
        this.components = components;
        this.keys = new String[properties.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = properties[i].name().intern();
        }
    }

    abstract @Nullable Object get(Object record, int index);

    abstract Object make(@Nullable Object[] values);

    /** Whether the constructor does nothing but assign. */
    abstract boolean onlyAssigns();

    final ConversionException getterThrew(int index, Throwable cause) {
        return ConversionException.thrownBy(keys[index] + " of " + type.getSimpleName(), cause);
    }

    final ConversionException constructorThrew(Throwable cause) {
        return ConversionException.thrownBy("the constructor of " + type.getSimpleName(), cause);
    }
}
