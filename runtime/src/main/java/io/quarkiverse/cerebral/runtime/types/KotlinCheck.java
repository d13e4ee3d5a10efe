package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, at start-up, what would silently go wrong with a Kotlin class as state or props. */
final class KotlinCheck {

    private static final String MODULE = "com.fasterxml.jackson.module.kotlin.KotlinModule";

    private KotlinCheck() {}

    /** With its remedy; null if there is none. */
    static @Nullable String problem(DeclaredType type, Converter converter) {
        if ((type.kind != Kind.BEAN && type.kind != Kind.RECORD) || !KotlinClasses.isKotlin(type.raw)) {
            return null;
        }
        if (!converter.mapper().getRegisteredModuleIds().contains(MODULE)) {
            return "Without Jackson's Kotlin module, a Kotlin class loses its default values and some of its properties."
                    + " Add the dependencies io.quarkus:quarkus-kotlin and"
                    + " com.fasterxml.jackson.module:jackson-module-kotlin.";
        }
        for (Constructor<?> constructor : type.raw.getDeclaredConstructors()) {
            for (Parameter parameter : constructor.getParameters()) {
                String problem = problem(type, parameter);
                if (problem != null) {
                    return problem;
                }
            }
        }
        return null;
    }

    private static @Nullable String problem(DeclaredType type, Parameter parameter) {
        String name = parameter.getName();
        if (type.lost.contains(name) && type.properties.keySet().stream().anyMatch(key -> isRespelled(key, name))) {
            return "Jackson writes the property " + name + " under another name than it reads, so its value is lost."
                    + " Begin its name with two lower-case letters.";
        }
        List<Annotation> checked = Stream.<AnnotatedElement>concat(
                        Arrays.stream(type.raw.getDeclaredFields())
                                .filter(field -> field.getName().equals(name)),
                        Arrays.stream(type.raw.getDeclaredMethods())
                                .filter(method -> method.getName().equalsIgnoreCase("get" + name)))
                .flatMap(member -> Arrays.stream(member.getAnnotations()))
                .toList();
        for (Annotation annotation : parameter.getAnnotations()) {
            if (isConstraint(annotation) && !checked.contains(annotation)) {
                String constraint = annotation.annotationType().getSimpleName();
                return "@" + constraint + " on " + name + " stands on the constructor's parameter, where nothing"
                        + " checks it. Write @field:" + constraint + ".";
            }
        }
        return null;
    }

    private static boolean isRespelled(String key, String name) {
        return key.equalsIgnoreCase(name) && !key.equals(name);
    }

    /** By name, since an application need not have Jakarta Validation. */
    private static boolean isConstraint(Annotation annotation) {
        return Stream.concat(
                        Stream.of(annotation),
                        Arrays.stream(annotation.annotationType().getAnnotations()))
                .anyMatch(found -> found.annotationType().getName().startsWith("jakarta.validation."));
    }
}
