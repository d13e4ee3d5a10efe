package io.quarkiverse.cerebral.runtime.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code that the build generates for records of one package. A record's number is its place in {@link #classNames()}. */
public interface GeneratedRecords {

    List<String> classNames();

    RecordSchema schema(int record);

    /** The number of the record's first accessor; the others follow it. */
    int firstAccessor(int record);

    @Nullable
    Object get(int accessor, Object value);

    Object make(int record, @Nullable Object[] components);
}
