package org.taxidispatch.jobs.runtime.progress;

import java.util.List;

/** What a stage found, as values. The caller decides how to word it. */
public interface StageResult {
  /** The sentences that answer the stage's question, for callers who print no tables. */
  default List<String> answers() {
    return List.of();
  }
}
