package org.taxidispatch.core.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import org.junit.jupiter.api.Test;

class OverlapsTest {
  private static final StreetFrame TURNED = new StreetFrame(-74, 40.7, 29);
  private static final Partition COARSE = Partition.oneRegionPerCell(new Grid(TURNED, 1, 2, 2, 2));
  private static final Partition FINE = Partition.oneRegionPerCell(new Grid(TURNED, 2, 4, 1, 1));

  @Test
  void countsAreSplitByArea() {
    assertClose(Overlaps.between(COARSE, FINE).apply(vector(4, 8)), 1, 1, 1, 1, 2, 2, 2, 2);
  }

  @Test
  void countsOfNestedRegionsAreAdded() {
    assertClose(Overlaps.between(FINE, COARSE).apply(vector(1, 2, 3, 4, 5, 6, 7, 8)), 10, 26);
  }

  @Test
  void equalPartitionsChangeNothing() {
    assertThat(Overlaps.between(COARSE, COARSE).apply(vector(4, 8))).containsExactly(4, 8);
  }
}
