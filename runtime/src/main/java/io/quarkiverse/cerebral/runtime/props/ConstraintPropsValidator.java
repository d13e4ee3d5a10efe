package io.quarkiverse.cerebral.runtime.props;

import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.List;

/** Checks props with Jakarta Validation. It is a bean only when the application has Hibernate Validator. */
@Singleton
public class ConstraintPropsValidator implements PropsValidator {

    private final Validator validator;

    ConstraintPropsValidator(Validator validator) {
        this.validator = validator;
    }

    @Override
    public List<FieldError> validate(Object props) {
        return validator.validate(props).stream()
                .map(violation -> new FieldError(field(violation), violation.getMessage()))
                .sorted(Comparator.comparing(FieldError::field).thenComparing(FieldError::message))
                .toList();
    }

    /** Spells the path as conversion errors do, without nodes such as {@code <list element>}. */
    private static String field(ConstraintViolation<?> violation) {
        FieldPath path = FieldPath.ROOT;
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getIndex() != null) {
                path = path.index(node.getIndex());
            } else if (node.getKey() != null) {
                path = path.key(node.getKey().toString());
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                path = path.key(node.getName());
            }
        }
        return path.toString();
    }
}
