package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Why a value cannot be converted. It collects the path on the way out, so that converting costs nothing for that. */
public final class ConversionException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 12;

    /** @param owner the Java object that holds the key */
    private record Step(Object key, @Nullable Object owner) {}

    private final transient Deque<Step> steps = new ArrayDeque<>();
    private boolean tooDeep;

    ConversionException(String reason, @Nullable Throwable cause) {
        super(reason, cause);
    }

    static ConversionException tooDeep() {
        ConversionException refused =
                new ConversionException("it nests deeper than " + Values.MAX_DEPTH + " levels", null);
        refused.tooDeep = true;
        return refused;
    }

    static ConversionException thrownBy(String code, Throwable cause) {
        if (cause instanceof Error fatal) {
            throw fatal;
        }
        return new ConversionException(code + " threw " + cause, cause);
    }

    static ConversionException of(IOException failure) {
        if (!(failure instanceof JsonMappingException mapping)) {
            return new ConversionException(
                    String.valueOf(
                            failure instanceof com.fasterxml.jackson.core.JsonProcessingException json
                                    ? json.getOriginalMessage()
                                    : failure.getMessage()),
                    failure);
        }
        ConversionException refused = mapping.getCause() instanceof ConversionException inner
                ? inner
                : new ConversionException(mapping.getOriginalMessage(), failure);
        List<JsonMappingException.Reference> path = mapping.getPath();
        for (int i = path.size() - 1; i >= 0; i--) {
            JsonMappingException.Reference step = path.get(i);
            refused.below(step.getFieldName() == null ? (Object) step.getIndex() : step.getFieldName(), step.getFrom());
        }
        return refused;
    }

    ConversionException below(Object key, @Nullable Object owner) {
        steps.addFirst(new Step(key, owner));
        return this;
    }

    /** The way to the value: a text for each key, and an {@code Integer} for each index. */
    public List<Object> path() {
        return steps.stream().map(Step::key).toList();
    }

    /** The message of an {@link IllegalArgumentException} by which a constructor refused its values. */
    public @Nullable String brokenRule() {
        Throwable cause = getCause() instanceof ValueInstantiationException made ? made.getCause() : getCause();
        return cause instanceof IllegalArgumentException rule ? rule.getMessage() : null;
    }

    /** Whether the type is at fault, so that no value would do. */
    public boolean blamesType() {
        return getCause() instanceof InvalidDefinitionException;
    }

    /** Such as {@code props.lines.3}. */
    String place(Object root) {
        StringBuilder text = new StringBuilder(root.toString());
        int[] circle = circle();
        steps.stream()
                .limit(circle == null ? SHOWN : Math.min(circle[0], SHOWN))
                .forEach(step -> text.append('.').append(step.key));
        return text.toString();
    }

    String reason() {
        int[] circle = circle();
        if (circle == null) {
            return String.valueOf(getMessage());
        }
        List<Step> round = List.copyOf(steps).subList(circle[0], circle[1]);
        StringBuilder text = new StringBuilder("it holds itself, in the circle ");
        for (Step step : round.subList(0, Math.min(round.size(), SHOWN))) {
            if (step.key instanceof String || round.size() == 1) {
                text.append(classOf(step)).append('.').append(step.key).append(" -> ");
            }
        }
        return text + classOf(round.get(0)) + ". Copy what is needed into a record";
    }

    private static String classOf(Step step) {
        return Objects.requireNonNull(step.owner).getClass().getSimpleName();
    }

    /** The positions of the first object that the path passes twice. */
    private int @Nullable [] circle() {
        IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
        int position = 0;
        for (Step step : tooDeep ? steps : List.<Step>of()) {
            Integer earlier = step.owner == null ? null : seen.putIfAbsent(step.owner, position);
            if (earlier != null) {
                return new int[] {earlier, position};
            }
            position++;
        }
        return null;
    }
}
