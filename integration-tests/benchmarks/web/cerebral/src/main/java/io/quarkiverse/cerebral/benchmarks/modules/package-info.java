@NullMarked
package io.quarkiverse.cerebral.benchmarks.modules;

import org.jspecify.annotations.NullMarked;
