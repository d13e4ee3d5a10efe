package io.quarkiverse.cerebral.runtime.database;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.runtime.scope.QuarkusCarrier;
import jakarta.inject.Singleton;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import org.jboss.logging.Logger;

/** Warns a developer when a transaction rolls back after it has started a signal or written state, since those stay. */
@Singleton
public class RollbackWarning implements QuarkusCarrier.StartObserver {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");

    private final TransactionSynchronizationRegistry transactions;

    RollbackWarning(TransactionSynchronizationRegistry transactions) {
        this.transactions = transactions;
    }

    @Override
    public void starting(Execution execution) {
        int status = transactions.getTransactionStatus();
        if ((status != Status.STATUS_ACTIVE && status != Status.STATUS_MARKED_ROLLBACK)
                || transactions.getResource(this) != null) {
            return;
        }
        // The first is enough: what it sets off starts on this thread too.
        transactions.putResource(this, execution.signal());
        if (status == Status.STATUS_MARKED_ROLLBACK) {
            warn(execution.signal());
            return;
        }
        transactions.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int outcome) {
                if (outcome != Status.STATUS_COMMITTED) {
                    warn(execution.signal());
                }
            }
        });
    }

    private static void warn(String started) {
        LOG.warnf(
                "A transaction was rolled back, but %s, which it started, is not undone, so state and database may"
                        + " disagree. Do it in the step after the transaction, or in an observer with"
                        + " @Observes(during = AFTER_SUCCESS).",
                started);
    }
}
