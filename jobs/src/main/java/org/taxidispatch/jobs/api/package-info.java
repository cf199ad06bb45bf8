/** What a Java or Spark program calls. The commands call the same code. See docs/library.md. */
@NullMarked
package org.taxidispatch.jobs.api;

import org.jspecify.annotations.NullMarked;
