package org.taxidispatch.jobs.runtime.spark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.taxidispatch.core.InputException;

class HeapTest {
  @Test
  void workThatCannotFitNamesTheSettingAndRoomySize() {
    Heap heap = new Heap(1_000_000_000, "spark.executor.memory");
    heap.require(900_000_000, "Fitting");

    assertThatThrownBy(() -> heap.require(1_400_000_000, "Counting"))
        .isInstanceOf(InputException.class)
        .hasMessage(
            "Counting needs at least 1500 MB of memory, and the heap has 1000 MB. Set"
                + " spark.executor.memory to 5g or more.");
  }
}
