package org.taxidispatch.jobs.runtime.progress;

/** What a stage found, as values. The caller decides how to word it. */
public interface StageResult {}
