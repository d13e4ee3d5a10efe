/** Keeps signals and transactions from surprising each other, when the application has Hibernate ORM or JTA. */
@NullMarked
package io.quarkiverse.cerebral.runtime.database;

import org.jspecify.annotations.NullMarked;
