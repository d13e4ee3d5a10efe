package io.quarkiverse.cerebral.deployment.client;

import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.client.Clients;
import io.quarkiverse.cerebral.runtime.client.HttpBeans;
import io.quarkiverse.cerebral.runtime.client.Received;
import io.quarkiverse.cerebral.runtime.client.Wire;
import io.quarkiverse.cerebral.runtime.client.Wires;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ServiceProviderBuildItem;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;

/** Registers the HTTP provider and the REST client behind it. */
class HttpProcessor {

    @BuildStep
    AdditionalIndexedClassesBuildItem restClient() {
        return new AdditionalIndexedClassesBuildItem(Wire.class.getName());
    }

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(Clients.class, HttpBeans.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    ServiceProviderBuildItem listenerInNativeImage() {
        return new ServiceProviderBuildItem(RestClientListener.class.getName(), Wires.Listener.class.getName());
    }

    @BuildStep
    ReflectiveClassBuildItem responsesInNativeImage() {
        return ReflectiveClassBuildItem.builder(HttpResponse.class, Received.class, HttpOptions.class)
                .methods()
                .build();
    }
}
