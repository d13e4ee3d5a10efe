package io.quarkiverse.cerebral.forms;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;

// tag::entity[]
@Entity
public class Article extends PanacheEntityBase {
    public record Summary(String title, BigDecimal price) {}

    @Id
    public String title;

    public BigDecimal price;

    public Summary summary() {
        return new Summary(title, price);
    }
}
// end::entity[]
