package io.quarkiverse.cerebral.benchmarks.engine;

import java.util.function.Consumer;
import java.util.logging.Level;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.jboss.logmanager.LogContext;

/** The form workload as a direct route, with one processor for each step, on mutable objects. */
final class OnCamel extends RouteBuilder {

    private final Form form = new Form();

    static Workload form() throws Exception {
        // Outside Quarkus, its log manager keeps every level, and Camel would trace each step.
        LogContext.getLogContext().getLogger("").setLevel(Level.WARNING);
        OnCamel route = new OnCamel();
        CamelContext camel = new DefaultCamelContext();
        camel.addRoutes(route);
        camel.start();
        ProducerTemplate sender = camel.createProducerTemplate();
        Endpoint endpoint = camel.getEndpoint("direct:form");
        return new Workload(
                i -> {
                    sender.sendBody(endpoint, Form.Props.of(i));
                    return route.form;
                },
                results -> route.form.digest());
    }

    @Override
    public void configure() {
        from("direct:form")
                .process(step(props -> form.status = "saving"))
                .process(step(props -> form.user(props).name = props.name()))
                .process(step(props -> form.user(props).age = props.age()))
                .choice()
                .when(exchange -> props(exchange).age() >= 18)
                .process(step(props -> form.adults++))
                .otherwise()
                .process(step(props -> form.minors++))
                .end()
                .process(step(props -> {
                    Form.Profile profile = form.user(props).profile;
                    profile.nick = props.name();
                    profile.seen = props.age();
                }))
                .process(step(props -> form.user(props).active ^= true))
                .process(step(props -> form.recent.addLast(props.id())))
                .process(step(props -> form.recent.removeFirst()))
                .process(step(props -> form.status = "saved " + props.id()));
    }

    private static Processor step(Consumer<Form.Props> step) {
        return exchange -> step.accept(props(exchange));
    }

    private static Form.Props props(Exchange exchange) {
        return (Form.Props) exchange.getMessage().getBody();
    }
}
