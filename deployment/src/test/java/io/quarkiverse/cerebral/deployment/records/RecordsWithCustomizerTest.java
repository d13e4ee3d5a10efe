package io.quarkiverse.cerebral.deployment.records;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.deployment.records.LedgerModule.Booked;
import io.quarkiverse.cerebral.deployment.records.LedgerModule.Money;
import io.quarkiverse.cerebral.deployment.records.LedgerModule.Numbers;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RecordsWithCustomizerTest extends GeneratedRecordsContract {

    @RegisterExtension
    static final QuarkusUnitTest app = new QuarkusUnitTest()
            .withApplicationRoot(
                    jar -> jar.addClasses(LedgerModule.class, GeneratedRecordsContract.class, Customizer.class));

    /** Has its own way with one record, with a component of another, and with a kind of number. */
    @Singleton
    static class Customizer implements ObjectMapperCustomizer {

        interface WithoutFloat {
            @JsonIgnore
            float aFloat();
        }

        @Override
        public void customize(ObjectMapper mapper) {
            SimpleModule module = new SimpleModule()
                    .addSerializer(int.class, ToStringSerializer.instance)
                    .addSerializer(Integer.class, ToStringSerializer.instance)
                    .addSerializer(Money.class, new JsonSerializer<>() {
                        @Override
                        public void serialize(Money money, JsonGenerator out, SerializerProvider provider)
                                throws IOException {
                            out.writeString((money.amount() == null ? 0 : money.amount()) + " " + money.currencyCode());
                        }
                    })
                    .addDeserializer(Money.class, new JsonDeserializer<>() {
                        @Override
                        public Money deserialize(JsonParser in, DeserializationContext context) throws IOException {
                            String[] parts = in.getText().split(" ", 2);
                            return new Money(new BigDecimal(parts[0]), parts[1]);
                        }
                    });
            mapper.registerModule(module).addMixIn(Numbers.class, WithoutFloat.class);
        }
    }

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    @Test
    @ActivateRequestContext
    void theStateIsWrittenAsTheCustomizerSays() {
        cerebral.run("ledger.booked", new Booked(new BigDecimal("2.50")))
                .await()
                .indefinitely();

        assertThat(state.get(state("ledger.balance"))).isEqualTo("2.50 EUR");
    }
}
