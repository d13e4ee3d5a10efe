package io.quarkiverse.cerebral.benchmarks.modules;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** A page of 50 rows, which a plain method makes for each request and a typed view shows. */
@CerebralModule("catalogue")
public class CatalogueModule {

    public record Row(int id, String name, BigDecimal price, boolean inStock) {}

    public record Catalogue(String section, int page, List<Row> rows) {}

    public record Opened(String section, int page) {}

    @InitialState
    Catalogue initial() {
        return new Catalogue("", 0, List.of());
    }

    @Signal
    @Route(value = "/catalogue/:section", view = "catalogue")
    Catalogue opened(Opened opened) {
        List<Row> rows = IntStream.range(50 * opened.page(), 50 * opened.page() + 50)
                .mapToObj(id -> new Row(id, "Nuts & bolts " + id, BigDecimal.valueOf(id * 25L, 2), id % 3 > 0))
                .toList();
        return new Catalogue(opened.section(), opened.page(), rows);
    }
}
