package conduit;

import conduit.data.Account;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;

/** The account of the visitor for whom a step runs. Call it in a transaction. */
@Singleton
class CurrentUser {

    @Inject
    SecurityIdentity identity;

    /** A guest gets a blank account, which follows nobody and has no favourites. */
    Account account() {
        return identity.isAnonymous()
                ? new Account()
                : Account.named(identity.getPrincipal().getName());
    }

    /** Locks the account, so that a double click cannot add a favourite twice. */
    Account accountToChange() {
        return Account.findById(identity.getPrincipal().getName(), LockModeType.PESSIMISTIC_WRITE);
    }
}
