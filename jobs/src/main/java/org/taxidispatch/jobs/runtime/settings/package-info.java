/** Every setting, with its default, unit and range, and how users give them. */
@NullMarked
package org.taxidispatch.jobs.runtime.settings;

import org.jspecify.annotations.NullMarked;
