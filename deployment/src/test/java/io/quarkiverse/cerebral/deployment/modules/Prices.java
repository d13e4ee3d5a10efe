package io.quarkiverse.cerebral.deployment.modules;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.CerebralProvider;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.NoSuchElementException;

@CerebralProvider("prices")
public class Prices {

    @Inject
    ActionContext action;

    public BigDecimal of(String sku) {
        if (!sku.equals("tea")) {
            throw new NoSuchElementException("We sell no " + sku + ".");
        }
        action.note("price list", "winter");
        return new BigDecimal("3.50");
    }
}
