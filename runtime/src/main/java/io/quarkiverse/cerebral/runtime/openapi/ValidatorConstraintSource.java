package io.quarkiverse.cerebral.runtime.openapi;

import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hibernate.validator.constraints.CompositionType;
import org.hibernate.validator.constraints.ConstraintComposition;

/** Asks the validator that checks props. It is a bean only when the application has Hibernate Validator. */
@Singleton
class ValidatorConstraintSource implements ConstraintSource {

    private final Validator validator;

    ValidatorConstraintSource(Validator validator) {
        this.validator = validator;
    }

    @Override
    public Map<String, ValueConstraints> of(Class<?> type) {
        return validator.getConstraintsForClass(type).getConstrainedProperties().stream()
                .collect(Collectors.toMap(PropertyDescriptor::getPropertyName, ValidatorConstraintSource::constraints));
    }

    private static <D extends ElementDescriptor & CascadableDescriptor & ContainerDescriptor>
            ValueConstraints constraints(D value) {
        List<ValueConstraints.Rule> rules = new ArrayList<>();
        value.getConstraintDescriptors().stream()
                .filter(constraint -> constraint.getGroups().contains(Default.class))
                .forEach(constraint -> collect(constraint, rules));
        rules.sort(Comparator.comparing(ValueConstraints.Rule::name).thenComparing(rule -> rule.text("regexp")));
        // Of a map's type arguments, the second is the content.
        ValueConstraints content = value.getConstrainedContainerElementTypes().stream()
                .filter(element -> !Map.class.isAssignableFrom(element.getContainerClass())
                        || Integer.valueOf(1).equals(element.getTypeArgumentIndex()))
                .findFirst()
                .map(ValidatorConstraintSource::constraints)
                .orElse(null);
        return new ValueConstraints(rules, value.isCascaded(), content);
    }

    private static void collect(ConstraintDescriptor<?> constraint, List<ValueConstraints.Rule> rules) {
        Class<? extends Annotation> type = constraint.getAnnotation().annotationType();
        ConstraintComposition composition = type.getAnnotation(ConstraintComposition.class);
        boolean allPartsHold = composition == null || composition.value() == CompositionType.AND;
        if (allPartsHold) {
            constraint.getComposingConstraints().forEach(part -> collect(part, rules));
        }
        if (!allPartsHold
                || constraint.getComposingConstraints().isEmpty()
                || !constraint.getConstraintValidatorClasses().isEmpty()) {
            rules.add(new ValueConstraints.Rule(type.getName(), constraint.getAttributes()));
        }
    }
}
