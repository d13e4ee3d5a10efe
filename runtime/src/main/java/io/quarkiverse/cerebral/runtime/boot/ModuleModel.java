package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the build found of one module.
 *
 * @param scope null unless the annotation names one
 * @param key likewise
 * @param producer the method that returns its definition; null for a class
 * @param bean the identifier of the bean
 * @param methods the names of its annotated methods, as they are written
 */
public record ModuleModel(
        String path,
        @Nullable Scope scope,
        @Nullable String key,
        String className,
        @Nullable String producer,
        String bean,
        List<String> methods) {}
