package org.taxidispatch.core.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.Town;

class PartitionTest {
  private static final Partition PAIRED =
      new Partition(Town.REGIONS, new int[] {0, 0, 1, Cells.OUTSIDE, 2});

  @ParameterizedTest
  @CsvSource({"9, -1", "10, 0", "11, 1", "12, 2", "13, -1"})
  void regionsAreFoundById(int id, int index) {
    assertThat(PAIRED.indexOf(id)).isEqualTo(index);
  }

  @Test
  void cellsAddUpToTheirRegions() {
    assertClose(PAIRED.sumByRegion(vector(1, 2, 4, 8, 16)), 3, 4, 16);
  }

  @Test
  void regionsWithoutDemandAreDroppedAndTheRestKeepTheirIds() {
    Partition kept = PAIRED.withDemand(vector(0, 2, 0, 8, 16));
    assertThat(kept.regions()).extracting(Region::id).containsExactly(10, 12);
    assertThat(kept.regionOfCell()).containsExactly(0, 0, -1, -1, 1);
  }

  @Test
  void standingVehiclesAreSplitByCellOrElseJoinTheNearestRegion() {
    assertThat(
            PAIRED.overlapWith(
                new Partition(Town.REGIONS.subList(0, 2), new int[] {0, 1, 1, 1, Cells.OUTSIDE})))
        .isDeepEqualTo(new double[][] {{0.5, 0.5}, {0, 1}, {0, 1}});
  }
}
