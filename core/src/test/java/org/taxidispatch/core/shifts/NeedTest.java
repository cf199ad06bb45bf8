package org.taxidispatch.core.shifts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.math.Vectors;

class NeedTest {
  @Test
  void ridesLoadTheHoursThatTheyRunThrough() {
    // 2 km take 20 minutes, so the ride from 08:50 has 10 in each hour, and the one from 23:50
    // loses half to midnight.
    List<Request> requests =
        List.of(
            Town.ride(8 * 3600 + 3000, Town.at(0.5), Town.at(2.5), 1),
            Town.ride(23 * 3600 + 3000, Town.at(0.5), Town.at(2.5), 1));
    RideLoad load =
        RideLoad.learn(
            List.of(RideLoad.BusyHours.of(requests, Town.rules(4))),
            List.<double[][]>of(Town.allDay(1, 0, 0)));

    double[] loads = load.of(Town.allDay(60, 0, 0));
    assertThat(new double[] {loads[7], loads[8], loads[9], loads[23], loads[0]})
        .containsExactly(new double[] {0, 10, 10, 10, 0}, within(1e-9));
  }

  @Test
  void theCurveIsTheFormulaAndSurvivesStoring() {
    NeedCurve curve = NeedCurve.parse(new NeedCurve(9, 1.5, 2, 30, Vectors.filled(24, 2)).stored());

    assertThat(curve.at(3, 1000)).isCloseTo(2 * (1500 + 200 + 30), within(1e-9));
    assertThat(curve.whole(new double[] {0, 1})).containsExactly(0, 67);
  }

  @Test
  void theMarginRaisesTheNeedUntilEnoughHoursAreMetAndNeverLowersIt() {
    NeedCurve curve = new NeedCurve(2, 1, 0, 0, Vectors.filled(24, 1));

    // Odds of 3 to 1 take a fleet of √3 times the need.
    assertThat(curve.withMargin(List.of(new double[] {1}), 0.75).perLoad())
        .isCloseTo(Math.sqrt(3), within(0.005));
    assertThat(curve.withMargin(List.of(new double[] {3}), 0.75).perLoad()).isOne();
  }

  @Test
  void daysThatDifferNeedMoreMarginThanHoursThatDo() {
    NeedCurve curve = new NeedCurve(1000, 1, 0, 0, Vectors.filled(24, 1));
    double[] mixed = {2, 2, 2, 2, 0.8};
    double[] covered = Vectors.filled(5, 2);

    // Both meet four fifths of the hours. The second's standard error over its days is 0.2.
    assertThat(curve.withMargin(Collections.nCopies(5, mixed), 0.75).perLoad()).isOne();
    assertThat(
            curve
                .withMargin(
                    List.of(covered, covered, covered, covered, Vectors.filled(5, 0.8)), 0.75)
                .perLoad())
        .isCloseTo(1 / 0.8, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"1.1, 2, 0", "1.3, 8, 600", "1, 0.3, 0", "1.2, 40, 0"})
  void theSearchFindsHiddenNeeds(double perLoad, double idleStock, double floor) {
    NeedCurve truth = new NeedCurve(1, perLoad, idleStock, floor, Vectors.filled(24, 1));
    NeedSearch search =
        search(
            1_000_000, (vehicles, load) -> 1 - 0.05 * Math.pow(truth.at(0, load) / vehicles, 1.5));

    assertThat(search.isHopeless()).isFalse();
    for (int hour : new int[] {2, 10, 20}) {
      assertThat(search.curve().at(hour, load(hour)))
          .isCloseTo(truth.at(hour, load(hour)), withinPercentage(7));
    }
  }

  @Test
  void theSearchGivesUpWhereVehiclesDoNotHelpOrAreNotAllowed() {
    assertThat(search(1_000_000, (vehicles, load) -> 0.8).isHopeless()).isTrue();
    assertThat(search(50, (vehicles, load) -> Math.min(1, vehicles / load)).isHopeless()).isTrue();
  }

  @Test
  void theWorstShortageIsThatOfTheWorstTwoPointDistribution() {
    Shortage shortage = Shortage.worst(1000, 20, 100 * 100);

    for (int i = 1; i < shortage.vehicles().length; i += 4) {
      double surplus = shortage.vehicles()[i] - 1000;
      double worst = 0;
      for (double shift = -20; shift <= 20; shift += 0.5) {
        double deviation = Math.sqrt(100 * 100 - shift * shift);
        for (double logOdds = -12; logOdds <= 12; logOdds += 0.01) {
          double chance = 1 / (1 + Math.exp(-logOdds));
          double high = shift + deviation * Math.exp(-logOdds / 2);
          double low = shift - deviation * Math.exp(logOdds / 2);
          worst =
              Math.max(
                  worst,
                  chance * Math.max(0, high - surplus) + (1 - chance) * Math.max(0, low - surplus));
        }
      }
      assertThat(shortage.lacking()[i]).isCloseTo(worst, within(0.01));
    }
  }

  @Test
  void shiftsGoToTheFewestVehiclesAndCoverTheNextMorning() {
    LocalDate date = Town.DAY.date();
    List<Shift> shifts =
        List.of(
            new Shift(date, 6, 8, 2),
            new Shift(date, 14, 12, 3),
            new Shift(date.plusDays(1), 1, 8, 1));

    assertThat(VehicleShifts.assign(shifts))
        .extracting(VehicleShifts.Assigned::vehicle)
        .containsExactly(0, 1, 1, 0, 2, 3);
    assertThat(Shift.onDuty(shifts, date.plusDays(1), 4)).containsExactly(3, 4, 1, 1);
    assertThat(Cover.of(new int[] {3, 4, 1}, new int[] {5, 1, 2}).cost(0.25)).isEqualTo(8 + 4 * 3);
  }

  @Test
  void hoursThatNoShiftReachesAreNamed() {
    assertThat(new ShiftRules(List.of(4, 10), List.of(6, 18), 9, 0.1).uncoveredHours())
        .containsExactly(4, 5, 16, 17);
    assertThat(new ShiftRules(List.of(), List.of(6), 9, 0.1).uncoveredHours()).hasSize(24);
  }

  private static double load(int hour) {
    return 100 + 100.0 * hour;
  }

  private static NeedSearch search(
      int mostVehicles, ToDoubleBiFunction<Integer, Double> inTimeShare) {
    NeedSearch search = new NeedSearch(0.95, mostVehicles);
    double[] loads = IntStream.range(0, 24).mapToDouble(NeedTest::load).toArray();
    while (!search.isDone()) {
      List<NeedSearch.Trial> round = new ArrayList<>();
      for (int day = 0; day < NeedSearch.DAYS_PER_ROUND; day++) {
        int[] fleet = search.fleet(day, loads);
        for (int hour = 0; hour < 24; hour++) {
          round.add(
              new NeedSearch.Trial(
                  hour,
                  loads[hour],
                  fleet[hour],
                  100_000,
                  (int)
                      (100_000
                          * Math.max(0, inTimeShare.applyAsDouble(fleet[hour], loads[hour])))));
        }
      }
      search.add(round);
    }
    return search;
  }
}
