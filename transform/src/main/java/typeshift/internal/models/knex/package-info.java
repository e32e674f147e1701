/** The rows that Knex reads, from the tables that the project creates. */
@NullMarked
package typeshift.internal.models.knex;

import org.jspecify.annotations.NullMarked;
