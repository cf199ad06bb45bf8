package org.taxidispatch.core.simulation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What an entry of {@link Measure} declares. The methods that are not public build an entry. */
public final class MeasureSpec {
  /** What one row of a table covers. */
  public enum Period {
    HOUR,
    DAY,
    /** One day of one group of riders. */
    GROUP,
    ALL_DAYS
  }

  /** How the days' values add up to the summary's. The bounds are a 95% interval's. */
  public enum OverDays {
    NOT_ADDED,
    SUM,
    /** The sum over the count. It can differ from {@link #MEAN} in the last bit. */
    PLAIN_MEAN,
    /** The mean that {@code compare} takes, with a second pass that corrects its rounding. */
    MEAN,
    MEAN_WITH_BOUNDS;

    public boolean isMean() {
      return this != NOT_ADDED && this != SUM;
    }
  }

  /** The summary's column for a change against the baseline, which has bounds too. */
  public record ChangeColumn(String name, String meaning) {}

  private final boolean whole;
  private final String unit;
  private final String meaning;
  private final Map<Period, String> meanings = new EnumMap<>(Period.class);
  private ToDoubleFunction<Measured> formula = day -> Double.NaN;
  private OverDays overDays = OverDays.NOT_ADDED;
  private boolean yearly;
  private boolean signed;
  private @Nullable Measure weight;
  private @Nullable ChangeColumn change;
  private @Nullable Measure ofDrivers;
  private String words = "";
  private int places;
  private boolean compared;
  private BiPredicate<Double, Measured> shownIf = (value, day) -> true;

  private MeasureSpec(boolean whole, String unit, String meaning) {
    this.whole = whole;
    this.unit = unit;
    this.meaning = meaning;
    meanings.put(Period.DAY, meaning);
  }

  /** A whole number with a column for each day. */
  static MeasureSpec count(String unit, String meaning) {
    return new MeasureSpec(true, unit, meaning);
  }

  /** A real number with a column for each day. The units "fraction" and "money" affect wording. */
  static MeasureSpec number(String unit, String meaning) {
    return new MeasureSpec(false, unit, meaning);
  }

  /** A number that follows from a day's others, and so has no column for each day. */
  static MeasureSpec derived(String unit, ToDoubleFunction<Measured> formula) {
    MeasureSpec spec = number(unit, "");
    spec.meanings.clear();
    spec.formula = formula;
    return spec;
  }

  static MeasureSpec ratio(String unit, Measure dividend, Measure divisor) {
    return derived(unit, day -> day.get(dividend) / day.get(divisor)).meanOver(divisor);
  }

  /** What a year comes to. On a single day, it has that day's own value. */
  static MeasureSpec yearly(Measure daily) {
    MeasureSpec spec = derived(daily.spec().unit, day -> day.get(daily));
    spec.yearly = true;
    spec.shownIf = (value, day) -> day.has(Measure.DAYS_A_YEAR);
    spec.signed = daily.spec().signed;
    return spec.addedUp(
        OverDays.MEAN_WITH_BOUNDS,
        "The same for [a year](scenarios.md#money); null unless days of every kind were replayed.");
  }

  /** The recorded fleet's value of a measure, which is kept beside the simulated fleet's. */
  static MeasureSpec ofDrivers(Measure measure, String meaning) {
    MeasureSpec spec = new MeasureSpec(measure.spec().whole, measure.spec().unit, meaning);
    spec.ofDrivers = measure;
    return spec;
  }

  static MeasureSpec ofDrivers(Measure measure) {
    return ofDrivers(measure, measure.spec().meaning);
  }

  /** Makes a day's value the mean of its hours' values, weighted by another measure. */
  MeasureSpec meanOver(Measure riders) {
    weight = riders;
    return this;
  }

  /** Lets it be less than zero. */
  MeasureSpec signed() {
    signed = true;
    return this;
  }

  /** Has a column for this period, in place of the one for each day. */
  MeasureSpec only(Period period) {
    meanings.clear();
    meanings.put(period, meaning);
    return this;
  }

  MeasureSpec hourly() {
    return hourly(meaning);
  }

  MeasureSpec hourly(String meaningInAnHour) {
    meanings.put(Period.HOUR, meaningInAnHour);
    return this;
  }

  /** Gives it a column for each group of riders too. */
  MeasureSpec grouped() {
    return grouped(meaning);
  }

  MeasureSpec grouped(String meaningInGroup) {
    meanings.put(Period.GROUP, meaningInGroup);
    return this;
  }

  /** Gives it a column in the summary. */
  MeasureSpec addedUp(OverDays way) {
    return addedUp(way, meaning);
  }

  MeasureSpec addedUp(OverDays way, String meaningOverDays) {
    overDays = way;
    meanings.put(Period.ALL_DAYS, meaningOverDays);
    return this;
  }

  MeasureSpec change(String prefix, String meaningOfChange) {
    change = new ChangeColumn(prefix + "_change", meaningOfChange);
    return this;
  }

  /** Gives it a heading, and the decimal places that people see. */
  MeasureSpec worded(String heading, int decimalPlaces) {
    words = heading;
    places = decimalPlaces;
    return this;
  }

  /** Words it, and shows it in {@code compare} and among the report's scenarios. */
  MeasureSpec compared(String heading, int decimalPlaces) {
    compared = true;
    return worded(heading, decimalPlaces);
  }

  /** Hides it from people on days when it says nothing. The tables keep it. */
  MeasureSpec shownIf(BiPredicate<Double, Measured> condition) {
    shownIf = condition;
    return this;
  }

  double derive(Measured day) {
    return formula.applyAsDouble(day);
  }

  boolean isCompared() {
    return compared;
  }

  public boolean isWhole() {
    return whole;
  }

  public String unit() {
    return unit;
  }

  public boolean isFraction() {
    return unit.equals("fraction");
  }

  public boolean isMoney() {
    return unit.equals("money");
  }

  /** Empty if it has no column for that period. */
  public Optional<String> meaning(Period period) {
    return Optional.ofNullable(meanings.get(period));
  }

  public OverDays overDays() {
    return overDays;
  }

  /** Whether its days add up to a year, and not to a mean day. */
  public boolean isYearly() {
    return yearly;
  }

  public boolean isSigned() {
    return signed;
  }

  /** What its hours are weighted by; empty if they add up to the day's value. */
  public Optional<Measure> weight() {
    return Optional.ofNullable(weight);
  }

  public Optional<ChangeColumn> changeColumn() {
    return Optional.ofNullable(change);
  }

  /** The measure of which this is the recorded fleet's value, if it is one. */
  public Optional<Measure> driversValueOf() {
    return Optional.ofNullable(ofDrivers);
  }

  public String words() {
    return words;
  }

  public int places() {
    return places;
  }

  public boolean isShown(double value, Measured day) {
    return shownIf.test(value, day);
  }
}
