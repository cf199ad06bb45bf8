package org.taxidispatch.jobs.stages.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Village;

/** Stores whose trips an earlier release's readers made. */
class OutdatedInputsTest {
  @TempDir Path folder;

  @Test
  void theNextNightReadsFilesAgainOnceAndAbsentOnesWhenTheyReturn() throws IOException {
    Path inputs =
        Village.trips("2013-01-07", "2013-01-25", folder.resolve("in/trips.csv")).getParent();
    Path here = ride(inputs.resolve("here.csv"), 10);
    Path away = ride(inputs.resolve("away.csv"), 11);
    Village.night(store(), inputs);
    double trips = trips();
    makeOutdated();
    turnIntoRefund(here);
    turnIntoRefund(away);
    Path kept = Files.move(away, folder.resolve("kept"));

    assertThat(Village.night(store(), inputs).err()).contains("read again, once", "away.csv");
    assertThat(trips()).isEqualTo(trips - 1);
    assertThat(Village.night(store(), inputs).err()).contains("Nothing is new");

    Files.move(kept, away);
    Village.night(store(), inputs);
    assertThat(trips()).isEqualTo(trips - 2);
  }

  @Test
  void tablesKeepTheDatesThatTheyHaveLetGo() throws IOException {
    Path old = Village.trips("2013-01-07", "2013-01-14", folder.resolve("in/old.parquet"));
    Village.trips("2013-01-14", "2013-01-25", folder.resolve("in/new.parquet"));
    String table = "table:parquet.`" + old.getParent() + "`";
    Village.night(store(), table);
    String before = Duck.digest(store(), "trips");
    makeOutdated();
    Files.delete(old);

    assertThat(Village.night(store(), table).err()).contains("read again, once", "Published run 2");
    assertThat(Duck.digest(store(), "trips")).isEqualTo(before);
  }

  private Path store() {
    return folder.resolve("store");
  }

  private double trips() {
    return Duck.number(store(), "SELECT count(*) FROM trips");
  }

  private void makeOutdated() throws IOException {
    Path manifest = store().resolve("runs/000001.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"readers\"", "\"unknown\""));
  }

  private static Path ride(Path file, int hour) throws IOException {
    return Files.writeString(
        file,
        "pickup_datetime,start_lon,start_lat,total_amount\n2013-01-08 "
            + hour
            + ":00:07,-73.98,40.75,+9\n");
  }

  /**
   * With the same size and time, so that the store holds what the earlier readers made of a refund.
   */
  private static void turnIntoRefund(Path file) throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(
        Files.writeString(file, Files.readString(file).replace("+9", "-9")), time);
  }
}
