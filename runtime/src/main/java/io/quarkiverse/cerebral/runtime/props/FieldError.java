package io.quarkiverse.cerebral.runtime.props;

/**
 * What is wrong with one prop.
 *
 * @param field its path, such as {@code lines[0].price}; empty for the props as a whole
 * @param message a predicate that reads on from the field's name, such as "must be a number"
 */
public record FieldError(String field, String message) {

    @Override
    public String toString() {
        return field.isEmpty() ? message : field + ": " + message;
    }
}
