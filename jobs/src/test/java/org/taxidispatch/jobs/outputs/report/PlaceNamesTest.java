package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlaceNamesTest {
  @Test
  void cellsAreToldByTheirWayFromTheCentre() {
    // At 60 degrees north, a degree of longitude is half as long as one of latitude.
    PlaceNames names = new PlaceNames(false, 10, 60);

    assertThat(names.fromCentre(9.8, 60)).isEqualTo("11.1 km west of the centre");
    assertThat(names.fromCentre(10.02, 59.99)).isEqualTo("1.6 km south-east of the centre");
  }
}
