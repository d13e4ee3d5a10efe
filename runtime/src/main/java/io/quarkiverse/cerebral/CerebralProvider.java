package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names a bean, so that the debugger shows the calls that actions make to it and tests can mock them as
 * {@code name.method}.
 *
 * <p>Calls stay on the thread of the caller, and results and failures pass through unchanged. A provider that needs the
 * running action injects {@link ActionContext}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface CerebralProvider {

    /** The name, unique in the application. */
    String value();
}
