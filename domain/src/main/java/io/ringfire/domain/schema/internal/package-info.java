/** The rules for making and changing a keyspace, for the SQL adapter. Jobs must not use it. */
@NullMarked
package io.ringfire.domain.schema.internal;

import org.jspecify.annotations.NullMarked;
