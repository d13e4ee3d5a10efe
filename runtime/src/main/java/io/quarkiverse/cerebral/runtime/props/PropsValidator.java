package io.quarkiverse.cerebral.runtime.props;

import java.util.List;

/** Checks the constraints on a signal's declared props. */
@FunctionalInterface
public interface PropsValidator {

    /** For an application without Hibernate Validator. */
    PropsValidator NONE = props -> List.of();

    /** Returns each constraint that an instance of the declared class breaks. */
    List<FieldError> validate(Object props);
}
