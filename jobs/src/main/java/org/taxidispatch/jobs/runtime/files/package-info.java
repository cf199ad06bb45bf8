/** Files on any Hadoop file system. */
@NullMarked
package org.taxidispatch.jobs.runtime.files;

import org.jspecify.annotations.NullMarked;
