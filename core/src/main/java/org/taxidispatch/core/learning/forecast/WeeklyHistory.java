package org.taxidispatch.core.learning.forecast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Overlaps;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.core.spi.History;

/**
 * The history of stored demand. Where regions change between slots, departures are moved by area
 * into the regions of one slot. A slot whose counts are NaN has no data.
 */
public final class WeeklyHistory implements History {
  /** The first days, which are not learnt from, since a profile needs two earlier weeks. */
  public static final int WARM_UP_DAYS = 14;

  /** The level is the median of so many days, so that a holiday does not set it. */
  private static final int LEVEL_DAYS = 5;

  /** Demand within this factor of the mean of earlier weeks counts as usual. */
  private static final double USUAL_LEVEL = 1.5;

  /** Added to both sides of a day's ratio, so that a handful of trips sets no level. */
  private static final double PADDING_PICKUPS = 20;

  private final LocalDate firstDate;
  private final int perDay;
  private final List<Region> regions;
  private final List<UnaryOperator<double[]>> toOwnRegions;
  private final boolean[] usable;
  private final double[][] ownProfile;
  private final double[][] profile;
  private final double[][] pickups;
  private final double[][] dropoffs;
  private final double[] zeros;

  public WeeklyHistory(City city, Days days, Demand demand) {
    firstDate = days.with(Day.Role.TRAINING).get(0).date();
    List<Day.Role> roles =
        firstDate.datesUntil(days.byDate().lastKey().plusDays(1)).map(days::roleOf).toList();
    perDay = city.slots().perDay();
    Partition base =
        city.partitions().stream().max(Comparator.comparingInt(Partition::size)).orElseThrow();
    regions = base.regions();
    zeros = new double[base.size()];
    toOwnRegions = city.partitions().stream().map(own -> Overlaps.between(base, own)).toList();
    List<UnaryOperator<double[]>> toBase =
        city.partitions().stream().map(own -> Overlaps.between(own, base)).toList();
    // One day more, for the windows that run past the last midnight.
    usable = new boolean[(roles.size() + 1) * perDay];
    for (int day = 0; day < roles.size(); day++) {
      boolean sample = roles.get(day) == Day.Role.TRAINING || roles.get(day) == Day.Role.TEST;
      Arrays.fill(
          usable,
          day * perDay,
          (day + 1) * perDay,
          sample && demand.pickups().covers(firstDate, day * perDay));
    }
    double[][] means = weeklyMeans(city, demand.pickups());
    double[] levels = levels(demand.pickups(), means);
    ownProfile = scaled(means, levels);
    profile =
        IntStream.range(0, usable.length)
            .mapToObj(step -> toBase.get(step % perDay).apply(ownProfile[step]))
            .toArray(double[][]::new);
    pickups = departures(demand.pickups(), ownProfile, toBase);
    dropoffs =
        departures(demand.dropoffs(), scaled(weeklyMeans(city, demand.dropoffs()), levels), toBase);
  }

  @Override
  public int perDay() {
    return perDay;
  }

  @Override
  public int steps() {
    return usable.length;
  }

  @Override
  public List<Region> regions() {
    return regions;
  }

  public int stepOf(LocalDate date) {
    return (int) ChronoUnit.DAYS.between(firstDate, date) * perDay;
  }

  @Override
  public int[] targets(int end, int lead) {
    return IntStream.range(WARM_UP_DAYS * perDay, end - lead)
        .filter(step -> usable[step] && usable[step + lead])
        .toArray();
  }

  @Override
  public double[] profile(int step) {
    return step < 0 ? zeros : profile[step];
  }

  @Override
  public double[] departure(int step) {
    return step < 0 ? zeros : pickups[step];
  }

  @Override
  public double[] dropoffDeparture(int step) {
    return step < 0 ? zeros : dropoffs[step];
  }

  /** A model's window of pickups from each slot of a date on. */
  double[][] windows(LocalDate date, Forecaster.Fitted model) {
    return IntStream.range(stepOf(date), stepOf(date) + perDay)
        .parallel()
        .mapToObj(step -> window(step, model.predict(step)))
        .toArray(double[][]::new);
  }

  /** Predicted departures as a window of pickups, each slot in its own regions. */
  double[] window(int step, double[][] departures) {
    double[][] slots = new double[departures.length][];
    for (int lead = 0; lead < slots.length; lead++) {
      slots[lead] = ownProfile[step + lead].clone();
      Vectors.addScaled(
          slots[lead], 1, toOwnRegions.get((step + lead) % perDay).apply(departures[lead]));
    }
    double[] window = Vectors.concatenate(slots);
    for (int i = 0; i < window.length; i++) {
      window[i] = Math.max(0, window[i]);
    }
    return window;
  }

  private double[][] weeklyMeans(City city, DemandTensor counts) {
    int week = 7 * perDay;
    double[][] sums = city.zeros(week);
    int[] weeks = new int[week];
    double[][] means = new double[usable.length][];
    for (int step = 0; step < means.length; step++) {
      // A plan may lie years after the last data, and all those weeks share their means.
      means[step] =
          step >= week && !usable[step - week]
              ? means[step - week]
              : Vectors.scaled(1.0 / Math.max(1, weeks[step % week]), sums[step % week]);
      if (usable[step]) {
        Vectors.addScaled(sums[step % week], 1, counts.at(firstDate, step));
        weeks[step % week]++;
      }
    }
    return means;
  }

  /**
   * What each day's means are multiplied by: 1, unless demand has collapsed or boomed, which a
   * model of usual departures cannot follow. The day before is left out, since a window may start
   * in it.
   */
  private double[] levels(DemandTensor counts, double[][] means) {
    double[] ratios = Vectors.filled(usable.length / perDay, 1);
    double[] levels = ratios.clone();
    for (int day = 7; day < ratios.length; day++) {
      double seen = PADDING_PICKUPS;
      double usual = PADDING_PICKUPS;
      for (int step = day * perDay; step < (day + 1) * perDay; step++) {
        if (counts.knows(firstDate, step)) {
          seen += Vectors.sum(counts.at(firstDate, step));
          usual += Vectors.sum(means[step]);
        }
      }
      ratios[day] = seen / usual;
      double median = StatUtils.percentile(ratios, day - 1 - LEVEL_DAYS, LEVEL_DAYS, 50);
      levels[day] = isUsual(median) ? 1 : median;
    }
    return levels;
  }

  /** Whether so many times the usual demand is neither a collapse nor a boom. */
  public static boolean isUsual(double level) {
    return Math.max(level, 1 / level) <= USUAL_LEVEL;
  }

  private double[][] scaled(double[][] means, double[] levels) {
    double[][] scaled = new double[means.length][];
    Arrays.setAll(
        scaled,
        step ->
            levels[step / perDay] == 1
                ? means[step]
                : Vectors.scaled(levels[step / perDay], means[step]));
    return scaled;
  }

  private double[][] departures(
      DemandTensor counts, double[][] means, List<UnaryOperator<double[]>> toBase) {
    double[][] departures = new double[usable.length][];
    for (int step = 0; step < departures.length; step++) {
      departures[step] = zeros;
      if (step >= 7 * perDay
          && counts.covers(firstDate, step)
          && !Double.isNaN(counts.at(firstDate, step)[0])) {
        double[] departure = counts.at(firstDate, step).clone();
        Vectors.addScaled(departure, -1, means[step]);
        departures[step] = toBase.get(step % perDay).apply(departure);
      }
    }
    return departures;
  }
}
