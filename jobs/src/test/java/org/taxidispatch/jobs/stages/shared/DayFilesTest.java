package org.taxidispatch.jobs.stages.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.SparkSource;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.TripCodec;

class DayFilesTest {
  private static final LocalDate DATE = LocalDate.of(2024, 3, 5);
  private static final long MIDNIGHT = DATE.toEpochDay() * Slots.DAY_SECONDS;

  private static final class NoSpark implements SparkSource {
    @Override
    public JavaSparkContext context() {
      return fail("Spark was started.");
    }

    @Override
    public SparkSession session() {
      return fail("Spark was started.");
    }

    @Override
    public boolean isBorrowed() {
      return false;
    }
  }

  @Test
  void gathersEachDayInOrderIntoOneFileWithoutSpark(@TempDir Path folder) throws IOException {
    Storage storage = new Storage(new Configuration());
    Store store = new Store(storage, folder.toString(), warning -> {});
    try (Draft draft = store.begin("replay", List.of())) {
      int day = Slots.DAY_SECONDS;
      List<DataFile> files =
          List.of(
              pickupsAt(draft, -day, -1),
              pickupsAt(draft, -5, 0),
              pickupsAt(draft, day - 1, day),
              pickupsAt(draft, -day, 60, 2 * day),
              pickupsAt(draft, day));
      Cluster cluster = new Cluster(new NoSpark(), storage, warning -> {});
      DayFiles gathered =
          DayFiles.gather(
              new DayRunner(cluster, draft, warning -> {}, false, false), files, Set.of(DATE));

      List<Long> seconds = new ArrayList<>();
      gathered.read(
          draft.snapshot().files(), DATE, trip -> seconds.add(trip.pickupSecond - MIDNIGHT));
      assertThat(seconds).containsExactly(0L, day - 1L, 60L);
      assertThat(gathered.byDate()).containsOnlyKeys(DATE);
      assertThat(gathered.byDate().get(DATE)).hasSize(1);
    }
  }

  private static DataFile pickupsAt(Draft draft, int... secondsAfterMidnight) throws IOException {
    return draft
        .snapshot()
        .files()
        .write(
            draft.folder(),
            TripCodec.TABLE,
            rows -> {
              for (int second : secondsAfterMidnight) {
                Trip trip = new Trip();
                trip.pickupSecond = MIDNIGHT + second;
                rows.accept(trip);
              }
            });
  }
}
