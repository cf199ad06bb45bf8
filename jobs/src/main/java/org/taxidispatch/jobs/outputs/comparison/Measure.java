package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.tables.EnergyUse;

/** What fleets are compared by. */
public enum Measure {
  REQUESTS("requests a day", 0),
  SERVED("rides a day", 0),
  SERVED_SHARE("served, %", 2),
  IN_TIME_SHARE("in time, %", 2),
  MEAN_WAIT_S("wait, s", 1),
  MEAN_DELAY_S("delay, s", 1),
  EMPTY_KM_PER_TRIP("empty km a trip", 3),
  KM_PER_TRIP("all km a trip", 3),
  SHARED_SHARE("shared, %", 1),
  MEAN_DETOUR_S("detour, s", 1),
  OCCUPANCY("riders on board", 2),
  USED_KWH("kWh a day", 0),
  FINAL_CHARGE("final charge, %", 1),
  PLUG_WAIT_S("wait for a plug, s", 0),
  LOST_LOW_CHARGE("lost for want of charge", 0),
  VEHICLE_HOURS("hours on duty a day", 0),
  REVENUE("revenue a day", 0),
  ELECTRICITY_COST("electricity a day", 0),
  COST("cost a day", 0),
  MARGIN("margin a day", 0),
  YEARLY_REVENUE("revenue a year", 0),
  YEARLY_COST("cost a year", 0),
  YEARLY_MARGIN("margin a year", 0);

  /** These say something only where rides are shared. */
  public static final List<Measure> OF_SHARING =
      List.of(SHARED_SHARE, MEAN_DETOUR_S, OCCUPANCY, KM_PER_TRIP);

  private final String words;
  private final int places;

  Measure(String words, int places) {
    this.words = words;
    this.places = places;
  }

  /** Whether it is worth showing for two fleets. */
  public boolean bearsOn(List<FleetDay> first, List<FleetDay> second) {
    return !OF_SHARING.contains(this)
        || SHARED_SHARE.of(first).mean() > 0
        || SHARED_SHARE.of(second).mean() > 0;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** With its unit. The currency may be empty. */
  public String label(String currency) {
    return isMoney() && !currency.isEmpty() ? words + ", " + currency : words;
  }

  public boolean isMoney() {
    return compareTo(REVENUE) >= 0;
  }

  public DailyMean of(List<FleetDay> days) {
    return scaled(DailyMean.of(days.stream().mapToDouble(this::on)));
  }

  /** The other days less the base's, on the dates that both have. */
  public DailyMean change(List<FleetDay> base, List<FleetDay> other) {
    Map<LocalDate, Double> before =
        base.stream().collect(Collectors.toMap(FleetDay::date, this::on));
    return scaled(
        DailyMean.of(
            other.stream()
                .mapToDouble(day -> on(day) - before.getOrDefault(day.date(), Double.NaN))));
  }

  public String text(double value) {
    return Figures.decimal(words.endsWith("%") ? 100 * value : value, places);
  }

  /** A mean with its interval, if it has one. */
  public String text(DailyMean mean) {
    return withInterval(mean, this::text);
  }

  /** The same with signs. */
  public String changeText(DailyMean change) {
    return withInterval(
        change,
        value ->
            text(Math.abs(value)).matches("[0.]*")
                ? text(0)
                : (value > 0 ? "+" : "") + text(value));
  }

  private static String withInterval(DailyMean mean, DoubleFunction<String> text) {
    return text.apply(mean.mean())
        + (mean.low() < mean.high()
            ? " (" + text.apply(mean.low()) + " to " + text.apply(mean.high()) + ")"
            : "");
  }

  private DailyMean scaled(DailyMean daily) {
    return compareTo(YEARLY_REVENUE) >= 0 ? daily.yearly() : daily;
  }

  private double on(FleetDay day) {
    return switch (this) {
      case REQUESTS -> day.requests();
      case SERVED -> day.served();
      case SERVED_SHARE -> day.served() / day.requests();
      case IN_TIME_SHARE -> day.inTime() / day.requests();
      case MEAN_WAIT_S -> day.waitSeconds();
      case MEAN_DELAY_S -> day.delaySeconds();
      case EMPTY_KM_PER_TRIP -> day.emptyKm() / day.served();
      case KM_PER_TRIP -> day.of(row -> row.fleet().sharing().kmPerTrip());
      case SHARED_SHARE -> day.of(row -> row.fleet().sharing().sharedShare());
      case MEAN_DETOUR_S -> day.of(row -> row.riding().meanDetourS());
      case OCCUPANCY -> day.of(row -> row.fleet().sharing().occupancy());
      case USED_KWH -> day.ofEnergy(EnergyUse::usedKwh);
      case FINAL_CHARGE -> day.ofEnergy(EnergyUse::finalCharge);
      case PLUG_WAIT_S -> day.ofEnergy(EnergyUse::plugWaitS);
      case LOST_LOW_CHARGE ->
          Double.isNaN(USED_KWH.on(day))
              ? Double.NaN
              : day.of(
                  row -> Objects.requireNonNullElse(row.coverage().losses().lostLowCharge(), 0));
      case ELECTRICITY_COST ->
          day.ofEnergy(
              energy -> energy.electricityCost() == 0 ? Double.NaN : energy.electricityCost());
      case VEHICLE_HOURS -> day.work().vehicleHours();
      case REVENUE, YEARLY_REVENUE -> day.work().revenue();
      case COST, YEARLY_COST -> day.work().cost();
      case MARGIN, YEARLY_MARGIN -> day.work().margin();
    };
  }
}
