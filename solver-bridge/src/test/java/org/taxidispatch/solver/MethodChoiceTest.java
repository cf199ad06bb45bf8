package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.bootstrap.BootstrapOptions;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimator;
import org.taxidispatch.core.learning.dayahead.CityCalendar;
import org.taxidispatch.core.learning.dayahead.DayAhead;
import org.taxidispatch.core.learning.dayahead.ErrorSets;
import org.taxidispatch.core.learning.dayahead.Periods;
import org.taxidispatch.core.shifts.MethodChoice;
import org.taxidispatch.core.shifts.NeedCurve;
import org.taxidispatch.core.shifts.NeedOutlook;
import org.taxidispatch.core.shifts.RideLoad;
import org.taxidispatch.core.shifts.RosterMethod;
import org.taxidispatch.core.shifts.ShiftProgram;
import org.taxidispatch.core.shifts.ShiftRules;
import org.taxidispatch.solver.scip.ScipProgram;

class MethodChoiceTest {
  private static final LocalDate FIRST = LocalDate.of(2019, 1, 7);
  private static final double EPSILON = 0.1;
  private static final Periods PERIODS = new Periods(ThreeRegions.SLOTS);

  private final List<Integer> sampleSizes = new ArrayList<>();

  @Test
  void whereMissingVehiclesAreDearAndDaysDifferTheChoiceAllowsForChance() {
    MethodChoice choice = choose(27, 1);

    assertThat(choice.costs().get(choice.best()))
        .isEqualTo(Collections.min(choice.costs().values()))
        .isLessThan(0.9 * choice.costs().get(RosterMethod.NOMINAL));
    // After a week to start from, half of the 20 days with errors are held out.
    assertThat(sampleSizes).containsExactly(10);
  }

  @Test
  void laterDaysChangeNothing() {
    assertThat(choose(13, 5)).isEqualTo(choose(13, 1));
  }

  @Test
  void tooFewDaysGiveNominal() {
    assertThat(choose(10, 1)).isEqualTo(new MethodChoice(RosterMethod.NOMINAL, Map.of()));
  }

  /** Each day has a level of its own, and each pickup needs one vehicle for an hour. */
  private MethodChoice choose(int trainingDays, double laterFactor) {
    Random random = new Random(6);
    NavigableMap<LocalDate, double[][]> pickups = new TreeMap<>();
    for (int day = 0; day < trainingDays + 3; day++) {
      double level = (day < trainingDays ? 1 : laterFactor) * Math.exp(0.3 * random.nextGaussian());
      pickups.put(
          FIRST.plusDays(day),
          Collections.nCopies(24, Vectors.filled(3, Math.rint(100 * level)))
              .toArray(double[][]::new));
    }
    double[][] ownHour = new double[24][24];
    IntStream.range(0, 24).forEach(hour -> ownHour[hour][hour] = 1);
    NeedOutlook outlook =
        new NeedOutlook(
            DayAhead.run(
                ThreeRegions.CITY,
                new CityCalendar(Map.of(), Map.of(), Map.of()),
                EPSILON,
                pickups,
                FIRST,
                pickups.lastKey()),
            new ErrorSets(SetCatalog.of(List.of()), PERIODS),
            pickups,
            new RideLoad(
                Collections.nCopies(24, Vectors.filled(3, 1)).toArray(double[][]::new), ownHour),
            new NeedCurve(12, 1, 0, 0, Vectors.filled(24, 1)));
    ShiftRules rules = new ShiftRules(List.of(8), List.of(0, 8, 16), 9999, EPSILON);
    return MethodChoice.before(
        FIRST.plusDays(trainingDays),
        outlook,
        new ShiftProgram(rules, ScipProgram::new),
        this::sets);
  }

  private ErrorSets sets(List<double[]> errors) {
    sampleSizes.add(errors.size());
    BootstrapOptions options = new BootstrapOptions(EPSILON, 0.1, 20, 0, 1);
    return new ErrorSets(
        SetCatalog.of(
            ErrorSets.samples(PERIODS, errors).stream()
                .flatMap(
                    sample ->
                        SetEstimator.estimate(sample, options, MatrixProducts.PORTABLE).stream())
                .toList()),
        PERIODS);
  }
}
