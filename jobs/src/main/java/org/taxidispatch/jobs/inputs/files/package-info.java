/** Lists the files to ingest. */
@NullMarked
package org.taxidispatch.jobs.inputs.files;

import org.jspecify.annotations.NullMarked;
