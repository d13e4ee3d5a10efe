package io.quarkiverse.cerebral.benchmarks.vaadin;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@Push
@SpringBootApplication
public class VaadinApplication implements AppShellConfigurator {

    public static void main(String[] arguments) {
        SpringApplication.run(VaadinApplication.class, arguments);
    }
}
