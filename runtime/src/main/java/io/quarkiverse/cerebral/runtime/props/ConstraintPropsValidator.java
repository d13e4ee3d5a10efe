package io.quarkiverse.cerebral.runtime.props;

import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Checks props with Jakarta Validation. It is a bean only when the application has Hibernate Validator. */
@Singleton
public class ConstraintPropsValidator implements PropsValidator {

    private final Validator validator;

    ConstraintPropsValidator(Validator validator) {
        this.validator = validator;
    }

    @Override
    public List<FieldError> validate(Object props) {
        return errors(validator.validate(props));
    }

    /**
     * The fields at fault in a {@link ConstraintViolationException} about a method's arguments, or about a record. Any
     * other, such as one about a result or an entity, is the server's fault and gives none.
     */
    public static List<FieldError> errorsOf(Throwable failure) {
        Set<ConstraintViolation<?>> violations = ((ConstraintViolationException) failure).getConstraintViolations();
        return violations != null && violations.stream().allMatch(ConstraintPropsValidator::isAboutInput)
                ? errors(violations)
                : List.of();
    }

    private static boolean isAboutInput(ConstraintViolation<?> violation) {
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() != ElementKind.METHOD && node.getKind() != ElementKind.CONSTRUCTOR) {
                return node.getKind() == ElementKind.PARAMETER
                        || node.getKind() == ElementKind.CROSS_PARAMETER
                        || (node.getKind() != ElementKind.RETURN_VALUE
                                && violation.getRootBeanClass().isRecord());
            }
        }
        return false;
    }

    private static List<FieldError> errors(Set<? extends ConstraintViolation<?>> violations) {
        return violations.stream()
                .map(violation -> new FieldError(field(violation), violation.getMessage()))
                .sorted(Comparator.comparing(FieldError::field).thenComparing(FieldError::message))
                .toList();
    }

    /** Spells the path as conversion errors do, without nodes such as {@code <list element>}. */
    private static String field(ConstraintViolation<?> violation) {
        FieldPath path = FieldPath.ROOT;
        String parameter = null;
        for (Path.Node node : violation.getPropertyPath()) {
            // A parameter whose own properties are checked stands for the props. Any other is one of them.
            if (parameter != null && node.isInIterable()) {
                path = path.key(parameter);
            }
            parameter = node.getKind() == ElementKind.PARAMETER ? node.getName() : null;
            if (node.getIndex() != null) {
                path = path.index(node.getIndex());
            } else if (node.getKey() != null) {
                path = path.key(node.getKey().toString());
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                path = path.key(node.getName());
            }
        }
        return parameter != null ? parameter : path.toString();
    }
}
