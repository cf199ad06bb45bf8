package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class PickupOutlineTest {
  @Test
  void nearPickupsMakeOnePlaceAndThoseOutsideOrUnplacedNone() {
    PickupOutline outline = new PickupOutline(new Envelope(0, 1.6, 40, 41.6));
    outline.add(0.011, 40.501);
    outline.add(0.019, 40.509);
    outline.add(2, 40.5);
    outline.add(Double.NaN, Double.NaN);

    assertThat(outline.places()).containsExactly(new double[] {0.015, 40.505});
  }
}
