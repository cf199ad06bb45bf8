/** Keeps one dispatch engine going on a fleet's events, with all its state on disk. */
@NullMarked
package org.taxidispatch.jobs.live.service;

import org.jspecify.annotations.NullMarked;
