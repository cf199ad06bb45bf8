/** Files on any Hadoop file system. */
@NullMarked
package org.taxidispatch.jobs.files;

import org.jspecify.annotations.NullMarked;
