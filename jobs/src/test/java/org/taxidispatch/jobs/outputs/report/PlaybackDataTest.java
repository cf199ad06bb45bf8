package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.store.tables.PlaybackRow;

class PlaybackDataTest {
  @Test
  void dotsArePackedIntoThreeBytesAndThoseOutsideAreDropped() {
    PlaybackRow row =
        new PlaybackRow(
            "none",
            LocalDate.EPOCH,
            3,
            new int[6],
            new int[] {5, 1},
            new int[] {1023, 1024},
            new int[] {2002, 2000});

    // 0101, then 1111111111, then 0000000001.
    assertThat(PlaybackData.pack(row, new double[] {0, 1024}, new double[] {2000, 4048}).dots())
        .containsExactly(0x5f, 0xfc, 0x01);
  }
}
