package org.taxidispatch.jobs.runtime.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskProgressTest {
  private final List<Long> gains = new ArrayList<>();

  @Test
  void gainsAddUpToTheSizeAndNeverFall() {
    try (TaskProgress task = TaskProgress.begin(100, gains::add)) {
      TaskProgress.report(0.25);
      TaskProgress.report(0.1);
      TaskProgress.report(0.75);
      task.finish();
      TaskProgress.report(3);
    }

    assertThat(gains).containsExactly(25L, 50L, 25L);
  }

  @Test
  void bytesCountOnlyUntilTheTaskReportsForItself() {
    TaskProgress task = TaskProgress.begin(10, gains::add);
    try (task) {
      TaskProgress.bytesRead(900);
      TaskProgress.followBytes(1000);
      TaskProgress.bytesRead(500);
      TaskProgress.report(0);
      TaskProgress.bytesRead(500);
    }
    TaskProgress.report(1);

    assertThat(gains).containsExactly(5L);
  }
}
