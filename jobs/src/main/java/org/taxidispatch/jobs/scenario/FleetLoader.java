package org.taxidispatch.jobs.scenario;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.fleet.FleetNeed;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.simulation.DutyCurves;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.inputs.side.RosterFile;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.tables.FleetStateRow;

/**
 * Makes a scenario's vehicles. Their number, seats and hours are the user's where given, and
 * otherwise those that the training days' riders need.
 */
record FleetLoader(RideFactsLoader.Source source, FleetNeed need, Consumer<String> warnings) {

  Roster roster() throws IOException {
    Settings settings = source.settings();
    Roster file =
        source.scope().purpose() == Scope.Purpose.EVALUATE
            ? Roster.of(0)
            : RosterFile.read(
                source.snapshot().files().storage(),
                settings,
                unlistedMix(),
                RegionSchemes.frame(settings),
                warnings);
    List<Roster.Member> listed = file.listed();
    boolean recordedShifts =
        source.scope().purpose() == Scope.Purpose.REPLAY
            && settings.get(ReplayKeys.SHIFTS).equals("recorded");
    if (recordedShifts && Roster.hasOwnHours(listed)) {
      warnings.accept(
          "fleet.file has hours on duty, which are used in place of fleet.shifts=recorded.");
    }

    int size =
        listed.isEmpty()
            ? settings.get(BuildKeys.FLEET_SIZE).orElseGet(this::automaticSize)
            : listed.size();
    return new Roster(size, listed, file.dated(), recordedShifts ? onDuty() : Map.of());
  }

  FleetMix mixOf(Roster roster) {
    return roster.listed().isEmpty() ? unlistedMix() : Roster.mixOf(roster.listed());
  }

  private FleetMix unlistedMix() {
    return new FleetMix(source.settings().get(PolicyKeys.SEATS).orElse(List.of(need.seats())));
  }

  /** Never fewer than the build found, which may have seen more on duty. */
  private int automaticSize() {
    return Math.max(need.size(), ownBuild().map(BuildFacts::fleetSize).orElse(0));
  }

  /**
   * The share of the fleet on duty, by day type. It follows the need, and the recorded vehicles
   * where those were more. A fleet that the user chose follows the recorded vehicles alone.
   */
  private Map<String, double[]> onDuty() throws IOException {
    Map<String, double[]> vehicles = new TreeMap<>(followedVehicles() ? recorded() : Map.of());
    boolean chosen = hasGivenFleet(source.settings());
    if (vehicles.isEmpty() || !chosen) {
      for (Day day : source.facts().days().withData()) {
        vehicles.merge(day.type(), need.vehiclesOn(day.type()), DutyCurves::greater);
      }
    }
    return DutyCurves.shares(vehicles);
  }

  private Map<String, double[]> recorded() throws IOException {
    int slots = source.facts().city().slots().perDay();
    Map<LocalDate, double[]> vehicles = new HashMap<>();
    source
        .snapshot()
        .read(
            FleetStateRow.TABLE,
            row ->
                vehicles.computeIfAbsent(row.date(), date -> new double[slots])[row.slot()] +=
                    row.vacant() + row.occupied());
    return DutyCurves.ofVehicles(source.facts().trainingDays(), vehicles);
  }

  /** Whether the build has the real vehicles on duty, from their chains of trips. */
  private boolean followedVehicles() {
    return ownBuild().filter(build -> build.fleetMethod().equals("chains")).isPresent();
  }

  /** The build, if it found its fleet in the trips and was not given one. */
  private Optional<BuildFacts> ownBuild() {
    return source
        .snapshot()
        .find(Stage.BUILD)
        .filter(build -> !hasGivenFleet(SettingValues.of(build.settings())))
        .map(build -> BuildFacts.of(source.snapshot()));
  }

  private static boolean hasGivenFleet(SettingValues settings) {
    return settings.get(BuildKeys.FLEET_SIZE).isPresent()
        || settings.get(BuildKeys.FLEET_FILE).isPresent();
  }
}
