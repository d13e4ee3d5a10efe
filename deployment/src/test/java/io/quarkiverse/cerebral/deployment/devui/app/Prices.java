package io.quarkiverse.cerebral.deployment.devui.app;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.CerebralProvider;
import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.concurrent.atomic.AtomicInteger;

@ApplicationScoped
@CerebralProvider("prices")
public class Prices {

    static final AtomicInteger CALLS = new AtomicInteger();

    public BigDecimal of(String sku) {
        CALLS.incrementAndGet();
        if (sku.equals("gone")) {
            throw new CerebralError("Sold out");
        }
        return new BigDecimal("12.50");
    }

    public String reserve() {
        return "reservation-5678";
    }
}
