@NullMarked
package io.quarkiverse.cerebral.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
