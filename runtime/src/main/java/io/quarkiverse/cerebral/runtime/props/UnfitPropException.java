package io.quarkiverse.cerebral.runtime.props;

/** One value from a client does not fit its declared type. The conversion notes that, and goes on to the next. */
final class UnfitPropException extends Exception {

    private static final long serialVersionUID = 1L;

    /** Reads on from the field's name, such as "must be a number". */
    final String reason;

    UnfitPropException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }
}
