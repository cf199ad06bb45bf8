package org.taxidispatch.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.taxidispatch.core.Town.at;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.Scene;
import org.taxidispatch.core.regions.Point;

class MoveChecksTest {
  private final Situation situation = new Scene().vacant(0, 1, 0).situation();

  @Test
  void regionsCannotSendMoreThanTheyHave() {
    assertRefused(
        () -> Decision.moving(situation, new int[][] {{0, 0, 0}, {1, 0, 1}, {0, 0, 0}}),
        "sends 2 vehicles from region 11, which has 1 vacant");
  }

  @Test
  void negativeCountsCannotHideAnExcess() {
    assertRefused(
        () -> Decision.moving(situation, new int[][] {{0, 0, 0}, {2, 0, -1}, {0, 0, 0}}),
        "sends -1.0 from region 11 to region 12");
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 2", "3, 4, 4", "3, 0, 0"})
  void matricesNeedOneRowAndColumnPerRegion(int rows, int columns, int side) {
    String reason = "a side of " + side + ", and there are 3 regions";
    assertRefused(() -> Decision.moving(situation, new int[rows][columns]), reason);
    assertRefused(() -> Decision.spreading(situation, new double[rows][columns]), reason);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, Double.NaN, Double.POSITIVE_INFINITY})
  void proportionsMustBeFiniteAndNotNegative(double value) {
    assertRefused(
        () -> Decision.spreading(situation, new double[][] {{0, 0, value}, {0, 0, 0}, {0, 0, 0}}),
        "sends " + value + " from region 10 to region 12");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void everyVacantVehicleNeedsExactlyOneOrder(int count) {
    assertRefused(
        () -> Decision.ordering(situation, Collections.nCopies(count, Order.to(0))),
        count + " orders to 1 vacant");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 3, 11})
  void ordersNameRegionsByIndex(int region) {
    assertRefused(
        () -> Decision.ordering(situation, List.of(Order.to(region))),
        "at index " + region + ", and there are 3");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, 1.5, 3.5, Double.NaN})
  void stationsFarFromTheirRegionAreRefused(double km) {
    assertRefused(
        () -> Decision.ordering(situation, List.of(new Order(2, Optional.of(at(km))))),
        "not in region 12");
  }

  @Test
  void stationsInTheCornerOfTheirRegionPass() {
    assertThat(
            Decision.ordering(situation, List.of(new Order(2, Optional.of(new Point(3, 1)))))
                .vehicles(1, 2))
        .isOne();
  }

  private static void assertRefused(Runnable call, String reason) {
    assertThatThrownBy(call::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }
}
