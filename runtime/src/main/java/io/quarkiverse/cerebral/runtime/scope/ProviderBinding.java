package io.quarkiverse.cerebral.runtime.scope;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The build puts this on each class that has, extends or implements a {@code @CerebralProvider}. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ProviderBinding {

    /** The provider's name. */
    @Nonbinding
    String value() default "";
}
