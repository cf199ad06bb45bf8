package org.taxidispatch.jobs.outputs.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the result of a query: its columns' names, its rows, and then its end. */
public interface RowSink {
  void columns(List<String> names);

  /** A value that is a list in SQL is a {@link List} here. */
  void row(List<@Nullable Object> values);

  void end();
}
