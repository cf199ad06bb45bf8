package org.taxidispatch.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;
import static org.taxidispatch.core.Town.at;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.foundations.model.FleetState;

class TaxisTest {

  @Test
  void countedVehiclesStandAtCentresAndOccupiedOnesCarryOneRider() {
    Taxis taxis =
        Taxis.atCentres(
            new FleetState(vector(1, 0, 1), vector(0, 3, 0)),
            Town.REGIONS,
            new FleetMix(List.of(4, 6)));
    assertThat(taxis.vacant())
        .containsExactly(
            new Taxis.Vacant("0", at(0.5), 0, 4, Optional.empty()),
            new Taxis.Vacant("1", at(2.5), 2, 6, Optional.empty()));
    assertClose(taxis.occupiedFreeSeats(), 0, 12, 0);
  }
}
