package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.learning.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.spi.SetKind;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.DayRows;
import org.taxidispatch.jobs.store.learnt.ForecastRows;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.jobs.store.learnt.TensorRows;
import org.taxidispatch.jobs.store.tables.DayRow;
import org.taxidispatch.jobs.store.tables.ForecastMetricRow;
import org.taxidispatch.jobs.store.tables.SetRow;

/** The report's part on what the build learnt. Demand is summed over the whole city. */
record DemandData(
    boolean thin,
    int slotMinutes,
    List<DayRow> days,
    MapData map,
    List<Total> forecasts,
    List<ForecastMetricRow> forecastScores,
    List<Box> sets) {
  private static final int FORECAST_DAYS = 7;

  /** The pickups of one slot, as recorded or as a model forecast them. */
  record Total(String name, LocalDate date, int slot, float pickups) {}

  record Box(String dayType, int slot, float mean, float lower, float upper) {}

  /** The columns of the sets without the covariances, which are most of the table. */
  private record BoxRow(
      String kind, String dayType, int slot, double[] mean, double[] lower, double[] upper) {}

  static DemandData gather(Snapshot snapshot) throws IOException {
    City city = RegionRows.read(snapshot);
    Days days = DayRows.read(snapshot);
    Profiles profiles = ForecastRows.readProfiles(snapshot, city);
    LocalDate from = days.byDate().lastKey().minusDays(FORECAST_DAYS - 1);
    List<Total> totals = new ArrayList<>();
    addTotals(
        totals,
        "actual",
        city,
        TensorRows.readDemand(snapshot, city).pickups().byDate().tailMap(from));
    addTotals(totals, Forecasters.MEAN, city, profiles.asForecasts(days, from, 1).byDate());
    String model = ForecastRows.readModel(snapshot);
    addTotals(totals, model, city, ForecastRows.readForecasts(snapshot, city).from(from).byDate());
    return new DemandData(
        BuildFacts.of(snapshot).isThin(city),
        city.slots().minutes(),
        snapshot.all(DayRow.TABLE),
        MapData.gather(snapshot, city, profiles, days),
        totals,
        snapshot.all(ForecastMetricRow.TABLE),
        boxes(snapshot, city));
  }

  private static List<Box> boxes(Snapshot snapshot, City city) throws IOException {
    List<Box> boxes = new ArrayList<>();
    for (BoxRow row : snapshot.all(SetRow.PLAIN.projected(BoxRow.class))) {
      if (row.kind().equals(SetKind.BOX.label())) {
        int regions = city.at(row.slot()).size();
        boxes.add(
            new Box(
                row.dayType(),
                row.slot(),
                firstSlot(row.mean(), regions),
                firstSlot(row.lower(), regions),
                firstSlot(row.upper(), regions)));
      }
    }
    return boxes;
  }

  private static void addTotals(
      List<Total> totals, String name, City city, Map<LocalDate, double[][]> windows) {
    for (Map.Entry<LocalDate, double[][]> day : windows.entrySet()) {
      for (int slot = 0; slot < day.getValue().length; slot++) {
        totals.add(
            new Total(
                name, day.getKey(), slot, firstSlot(day.getValue()[slot], city.at(slot).size())));
      }
    }
  }

  private static float firstSlot(double[] window, int regions) {
    return (float) Arrays.stream(window, 0, regions).sum();
  }
}
