package io.quarkiverse.cerebral.deployment.records;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Records of every kind that the build meets. Only those of the state are looked at during the start. */
@CerebralModule("ledger")
class LedgerModule {

    enum Colour {
        RED,
        DARK_GREEN
    }

    record Numbers(
            int anInt, Long aLong, short aShort, byte aByte, double aDouble, float aFloat, char aChar, boolean aFlag) {}

    record Money(BigDecimal amount, String currencyCode) {}

    record Nothing() {}

    interface Guarded {
        @ServerOnly
        String pin();
    }

    record Account(String ownerName, @ServerOnly String token, String pin, List<Account> children) implements Guarded {}

    /** Tells who called its constructor. */
    record Traced(String text) {
        Traced {
            if ("caller".equals(text)) {
                throw new IllegalArgumentException(new Throwable().getStackTrace()[1].getClassName());
            }
        }
    }

    record Pair<A>(A first, A second) {}

    record Derived(List<String> items) {
        public boolean isEmpty() {
            return items.isEmpty();
        }
    }

    record Annotated(String kept, @JsonIgnore String dropped) {}

    private record Private(int count) {}

    record Everything(
            Numbers numbers,
            Nothing nothing,
            Account account,
            Traced traced,
            Map<String, List<Optional<Money>>> prices,
            Set<Colour> colours,
            OffsetDateTime at,
            Pair<Money> pair,
            Derived derived,
            Annotated annotated,
            Private hidden) {}

    record Ledger(Money balance, List<Account> accounts, Optional<String> note) {}

    record Booked(BigDecimal amount) {}

    @InitialState
    Ledger initial() {
        return new Ledger(new Money(BigDecimal.ZERO, "EUR"), List.of(), Optional.empty());
    }

    @Signal
    Ledger booked(Ledger ledger, Booked booked) {
        return new Ledger(new Money(ledger.balance.amount.add(booked.amount), "EUR"), ledger.accounts, ledger.note);
    }
}
