package org.taxidispatch.core.learning.fleet;

import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import org.junit.jupiter.api.Test;

class FleetEstimateTest {

  @Test
  void someVehiclesStayVacantHoweverManyTripsThereAre() {
    assertClose(FleetEstimate.state(100, vector(500), vector(1)).vacant(), 5);
  }
}
