/** The rows of Sequelize's models, from their attributes and associations. */
@NullMarked
package typeshift.internal.models.sequelize;

import org.jspecify.annotations.NullMarked;
