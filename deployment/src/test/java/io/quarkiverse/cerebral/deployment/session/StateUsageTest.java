package io.quarkiverse.cerebral.deployment.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.quarkus.qute.Template;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.interceptor.Interceptor;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Index;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.junit.jupiter.api.Test;

class StateUsageTest {

    static class Direct {
        Cerebral cerebral;
    }

    static class ThroughAService {
        Direct service;
    }

    interface Port {}

    static class Adapter implements Port, IntSupplier {
        State state;

        @Override
        public int getAsInt() {
            return 0;
        }
    }

    static class ThroughItsInterface {
        void take(Port port) {}
    }

    static class ThroughALibrarysInterface {
        IntSupplier count;
    }

    static class Producer {
        @Produces
        LongSupplier count(State state) {
            return () -> 0;
        }
    }

    static class ThroughAProducer {
        LongSupplier count;
    }

    @interface Audited {}

    @Audited
    @Interceptor
    static class Auditor {
        State state;
    }

    static class ThroughAnInterceptor {
        @Audited
        void get() {}
    }

    static class ThroughItsParent extends Direct {}

    static class ByLookup {
        Object get(Class<?> type) {
            return CDI.current().select(type).get();
        }
    }

    static class InATemplate {
        Template page;
    }

    record Price(long cents, Prices list) {}

    static class Prices {
        List<Price> all;
        Object lock;
    }

    static class Filter {
        @ServerRequestFilter
        void filter() {}
    }

    @Path("/")
    static class WithItsOwnMapper {
        @ServerExceptionMapper
        void map() {}
    }

    private static Index index() throws IOException {
        return Index.of(StateUsageTest.class.getDeclaredClasses());
    }

    @Test
    void onlyCodeThatCanComeToTheStateUsesIt() throws IOException {
        StateUsage usage = new StateUsage(
                index(), index(), name -> RestStateProcessor.bytecode(getClass().getClassLoader(), name));

        assertThat(List.of(
                        Direct.class,
                        ThroughAService.class,
                        ThroughItsInterface.class,
                        ThroughALibrarysInterface.class,
                        ThroughAProducer.class,
                        ThroughAnInterceptor.class,
                        ThroughItsParent.class,
                        ByLookup.class,
                        InATemplate.class))
                .allMatch(type -> usage.isReachedFrom(DotName.createSimple(type)));
        assertThat(List.of(Prices.class, Price.class, Filter.class))
                .noneMatch(type -> usage.isReachedFrom(DotName.createSimple(type)));
    }

    @Test
    void aFilterIsSharedByAllResourcesButAResourcesMapperIsNot() throws IOException {
        assertThat(RestStateProcessor.sharedCode(index())).containsExactly(DotName.createSimple(Filter.class));
    }
}
