package io.quarkiverse.cerebral.runtime.props;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** Limits on the props that clients send. */
@ConfigMapping(prefix = "quarkus.cerebral.props")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface PropsConfig {

    /**
     * The most text that a client may send as the props of one signal. Uploaded files do not count; they are limited by
     * {@code quarkus.http.limits.max-body-size}.
     */
    @WithDefault("1M")
    MemorySize maxSize();

    /** The most files that a client may upload to one signal. */
    @WithDefault("200")
    int maxFiles();

    /** The most values that the props from a client may hold, counting those in nested lists and objects. */
    @WithDefault("50000")
    int maxValues();

    /** How deeply the lists and objects in props from a client may be nested. */
    @WithDefault("32")
    int maxDepth();

    /** The most characters in a number from a client. */
    @WithDefault("256")
    int maxNumberLength();

    /** The largest power of ten, positive or negative, in a number from a client. */
    @WithDefault("400")
    int maxNumberExponent();
}
