package org.taxidispatch.jobs.stages.dayahead;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

/** The drivers' roster from the commands, with its rules checked in DuckDB. */
class StaffingTest {
  private static final List<String> QUICK =
      Cli.set("policies=none", "replay.days=1", "roster.share=0.8");

  /** Counts the faults against rest, cabs, 40 hours a week, days off and the planned shifts. */
  private static final String FAULTS =
      """
      WITH d AS (FROM roster_drivers), pairs AS (SELECT a.*, b.driver = a.driver AS same_driver,
        b.vehicle = a.vehicle AS same_cab, b.start AS next, hour(b."end" - b.start) AS hours
        FROM d a JOIN d b ON a.start <= b.start AND (a.driver = b.driver OR a.vehicle = b.vehicle))
      SELECT
        (SELECT count(*) FROM pairs WHERE same_driver AND next < "end" + INTERVAL 11 HOUR)
          - (SELECT count(driver) FROM d),
        (SELECT count(*) FROM pairs WHERE same_cab AND next < "end") - (SELECT count(*) FROM d),
        (SELECT count(*) FROM (SELECT 1 FROM pairs WHERE same_driver
          AND next::DATE < start::DATE + 7 GROUP BY driver, start HAVING sum(hours) > 40)),
        (SELECT count(*) FROM d WHERE driver LIKE '%0'
          AND 7 IN (isodow(start), isodow("end" - INTERVAL 1 MINUTE))),
        (SELECT count(*) FROM (SELECT date, start_hour, hours, vehicles FROM roster_shifts
          WHERE chosen AND date > (SELECT max(date) FROM days) EXCEPT
          SELECT start::DATE, hour(start), hour("end" - start), count(*) FROM d GROUP BY ALL))
      """;

  @TempDir Path folder;

  @Test
  void theRosterKeepsTheRulesSaysWhatItLacksAndRepeats() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Path twice = Files.writeString(folder.resolve("twice.csv"), "id\nann\nann\n");
    Cli.run("roster", "--store", store, "--drivers", twice).isRefused("'ann' is on line 2 too");
    Path fleet = folder.resolve("fleet.csv");
    List<String> roster = Cli.words("roster", "--store", store, QUICK, "--drivers", drivers(30));

    Cli first = Cli.ok(roster, "--out", fleet, Cli.set("costs.per-hour=20", "costs.currency=EUR"));

    assertThat(Duck.one(store, FAULTS)).isEqualTo("0,0,0,0,0");
    assertThat(first.out())
        .contains("Missing: ", "costs 24,000 EUR for 1,200 paid hours")
        .contains(
            Duck.one(
                store,
                "SELECT format('{:,} open shifts', count(*) - count(driver)) FROM roster_drivers"));
    assertThat(
            Duck.one(
                store,
                "SELECT count(*) FROM roster_drivers d ANTI JOIN read_csv('%s', all_varchar=true) f"
                        .formatted(fleet)
                    + " ON id = vehicle AND (date || ' ' || f.start)::TIMESTAMP = d.start"))
        .as("shifts whose cab differs in the fleet file")
        .isEqualTo("0");
    String digest = Duck.digest(store, "roster_drivers");
    assertThat(Cli.ok(roster, Cli.set("costs.per-hour=20", "costs.currency=EUR")).out())
        .contains("published before, 0 changed");
    assertThat(Duck.digest(store, "roster_drivers")).isEqualTo(digest);
  }

  @Test
  void nightsKeepThePublishedDaysAndFollowTheFile() throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("inputs"));
    Path store = folder.resolve("store");
    Town.derive("FROM raw WHERE pickup_datetime < '2013-01-25'", inputs.resolve("history.parquet"));
    List<String> night =
        Cli.words(
            "nightly",
            "--store",
            store,
            Cli.SMALL,
            QUICK,
            Cli.set("nightly.day-ahead=true", "nightly.grade-days=0"),
            Cli.set("roster.drivers-file=" + drivers(900)),
            inputs);
    assertThat(Cli.ok(night).out()).contains("No driver is missing");
    List<String> told = Duck.rows(store, "FROM roster_drivers");
    String firstDay = "(FROM roster_drivers WHERE start < '2013-01-26')";
    String worked = Duck.digest(store, firstDay);
    assertThat(Cli.ok(night).err()).contains("Nothing is new").doesNotContain("Published");

    Town.derive(
        "FROM raw WHERE pickup_datetime::DATE = '2013-01-25'", inputs.resolve("25.parquet"));
    assertThat(Cli.ok(night).out()).contains("published before");

    assertThat(Duck.one(store, FAULTS)).isEqualTo("0,0,0,0,0");
    assertThat(Duck.digest(store, firstDay)).isEqualTo(worked);
    assertThat(Duck.one(store, "SELECT max(start)::DATE FROM roster_drivers"))
        .isEqualTo("2013-02-01");
    Set<String> now = Set.copyOf(Duck.rows(store, "FROM roster_drivers"));
    assertThat(told.stream().filter(now::contains).count()).isGreaterThan(told.size() * 95L / 100);

    drivers(20);
    assertThat(Cli.ok(night).err()).contains("Too few drivers");
    assertThat(Duck.one(store, FAULTS)).isEqualTo("0,0,0,0,0");
  }

  /** Every tenth has Sundays off. */
  private Path drivers(int count) throws IOException {
    return Files.writeString(
        folder.resolve("drivers.csv"),
        IntStream.range(0, count)
            .mapToObj(i -> "d" + i + ",40," + (i % 10 == 0 ? "Sun" : ""))
            .collect(Collectors.joining("\n", "id,max_hours,days_off\n", "\n")));
  }
}
