package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.FleetWork;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns of a replay's summary on hours and money. */
public record SummaryBusiness(
    @Meaning(value = "On duty in a mean day.", unit = "h") double vehicleHours,
    @Meaning(ColumnMeanings.CURRENCY) @Nullable String currency,
    Money daily,
    @Meaning("") Money yearly,
    DriverSpread spread) {
  /** Over a mean day, or over a year of them. */
  public record Money(
      @Meaning(
              "The fares of a mean day, or of 365 of them where the name says `yearly`; null"
                  + " without `costs.*`.")
          Amount revenue,
      @Meaning("The cost of the km and the hours on duty.") Amount cost,
      @Meaning("Revenue less cost.") Amount margin) {
    static Money of(List<FleetWork> days, UnaryOperator<DailyMean> period) {
      Function<ToDoubleFunction<FleetWork>, Amount> amount =
          figure -> {
            DailyMean mean = period.apply(DailyMean.of(days.stream().mapToDouble(figure)));
            return new Amount(mean.mean(), mean.low(), mean.high());
          };
      return new Money(
          amount.apply(FleetWork::revenue),
          amount.apply(FleetWork::cost),
          amount.apply(FleetWork::margin));
    }
  }

  /** The three columns of an amount and its interval. */
  public record Amount(
      @Meaning(value = "", unit = "money") double value,
      @Meaning(value = "The low end of its 95% interval over days.", unit = "money") double low,
      @Meaning(value = "The high end.", unit = "money") double high) {}

  /** Of one policy's days. */
  public static SummaryBusiness of(List<DayResult> days, @Nullable String currency) {
    List<FleetWork> work = days.stream().map(DayResult::work).toList();
    return new SummaryBusiness(
        DailyMean.of(work.stream().mapToDouble(FleetWork::hours)).mean(),
        currency,
        Money.of(work, day -> day),
        Money.of(work, DailyMean::yearly),
        DriverSpread.of(work));
  }
}
