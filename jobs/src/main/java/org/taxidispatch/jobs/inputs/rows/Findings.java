package org.taxidispatch.jobs.inputs.rows;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** How many rows had one reason, and the first few of them. */
public record Findings(long rows, List<String> examples) implements Serializable {
  static final int EXAMPLES = 3;

  public Findings plus(Findings other) {
    return new Findings(
        rows + other.rows,
        Stream.concat(examples.stream(), other.examples.stream()).limit(EXAMPLES).toList());
  }
}
