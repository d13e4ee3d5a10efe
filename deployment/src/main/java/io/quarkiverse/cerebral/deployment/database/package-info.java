/** The build steps for applications with transactions and Hibernate ORM. */
@NullMarked
package io.quarkiverse.cerebral.deployment.database;

import org.jspecify.annotations.NullMarked;
