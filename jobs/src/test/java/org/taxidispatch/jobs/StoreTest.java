package org.taxidispatch.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.spark.HadoopSettings;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Store;

class StoreTest {
  private static final Table NUMBERS = Table.of("numbers", "", "", INTEGER.named("n", ""));
  private static final Storage SOUND = HadoopSettings.storage(Settings.DEFAULTS);
  @TempDir Path folder;

  /**
   * From its nth write on, leaves half of each file and removes nothing, like a process that died
   * on a full disk.
   */
  private static final class FailingStorage extends Storage {
    private int writesLeft;

    FailingStorage(int writes) {
      super(SOUND.configuration());
      writesLeft = writes;
    }

    @Override
    public OutputStream create(org.apache.hadoop.fs.Path file) throws IOException {
      OutputStream out = super.create(file);
      if (writesLeft-- > 0) {
        return out;
      }
      out.write("-- run 9".getBytes(UTF_8));
      out.close();
      throw new IOException("No space left on device");
    }

    @Override
    public void delete(org.apache.hadoop.fs.Path path) throws IOException {
      if (writesLeft-- <= 0) {
        throw new IOException("Gone");
      }
      super.delete(path);
    }
  }

  @Test
  void afterFaultsAtEveryWriteReadersSeeOneRunAndTheNextSucceeds() throws IOException {
    Set<String> seen = new TreeSet<>();
    for (int writes = 0; writes < 9; writes++) {
      Path store = folder.resolve("store" + writes);
      publish(SOUND, store, 1);
      try {
        publish(new FailingStorage(writes), store, 2);
      } catch (IOException expected) {
        seen.add("failed");
      }
      String shown = Duck.one(store, "FROM numbers");
      seen.add(shown);
      assertThat(Cli.ok("query", "--store", store, "SELECT n FROM numbers").out())
          .isEqualTo("n\n" + shown + "\n");
      publish(SOUND, store, 3);
      Cli.ok("prune", "--store", store, "--keep", 1, "--idle-hours", 0);
      assertThat(Duck.one(store, "FROM numbers")).isEqualTo("3");
      assertThat(Cli.contents(store)).hasSize(4);
    }
    assertThat(seen).containsExactly("1", "2", "failed");
  }

  @Test
  void ofTwoWritersOneWinsAndPruningSparesBoth() throws IOException {
    publish(SOUND, folder, 1);
    Store store = new Store(SOUND, folder.toString(), warning -> {});
    try (Draft first = store.begin("test", List.of());
        Draft second = store.begin("test", List.of())) {
      first.write(NUMBERS, rows -> rows.integer(2).endRow());
      second.write(NUMBERS, rows -> rows.integer(3).endRow());
      Cli.ok("prune", "--store", folder, "--keep", 1);
      first.publish();
      assertThatThrownBy(second::publish).hasMessageContaining("Another writer published run 2");
    }
    assertThat(Duck.one(folder, "FROM numbers")).isEqualTo("2");
  }

  @Test
  void newerFormatsAndOtherPeoplesFoldersAreRefusedUntouched() throws IOException {
    Path store = folder.resolve("store");
    publish(SOUND, store, 1);
    Files.writeString(store.resolve("runs/000002.json"), "{\"format\": 2}");
    List<String> before = Cli.contents(folder);
    Cli.run("prune", "--store", store).isRefused("store format 2", "newer release");
    Cli.run("demo", "--store", folder).isRefused("holds other files");
    assertThat(Cli.contents(folder)).isEqualTo(before);
  }

  @Test
  void storesOfFormatOneStillOpenWhole() throws IOException {
    org.apache.hadoop.fs.FileUtil.unZip(
        Cli.ROOT.resolve("jobs/src/test/resources/store-format-1.zip").toFile(), folder.toFile());
    assertThat(Cli.ok("query", "--store", folder, "SELECT sum(pickups) n FROM demand").out())
        .isEqualTo("n\n600\n");
    Cli.ok("report", "--store", folder);
    Cli.ok("replay", "--store", folder, Cli.set("replay.days=1", "policies=[soc]"));
    Cli.ok("evaluate", "--store", folder, Cli.set("evaluate.hours=0-24"));
    assertThat(Duck.rows(folder, "SHOW TABLES"))
        .allMatch(table -> !Duck.digest(folder, table).isEmpty())
        .hasSizeGreaterThan(18);
    Cli.ok("build", "--store", folder, Cli.SMALL);
  }

  @Test
  void credentialsReachNoMessageRecordOrReport() throws IOException {
    Path store = Town.copyTo(folder);
    assertThat(
            Cli.run(
                    "ingest",
                    "--store",
                    store,
                    "--verbose",
                    "nowhere://ada:hunter2@localhost/trips")
                .err())
        .contains("***@localhost")
        .doesNotContain("hunter2");
    Cli.ok(
        "evaluate",
        "--store",
        store,
        Cli.set("policies=[none]", "spark.hadoop.fs.s3a.secret.key=hunter2"));
    Cli.ok("report", "--store", store);
    assertThat(
            Files.readString(store.resolve("runs/000002.json"))
                + Files.readString(store.resolve("report.html")))
        .doesNotContain("hunter2");
  }

  private static void publish(Storage storage, Path store, int number) throws IOException {
    try (Draft draft =
        new Store(storage, store.toString(), warning -> {}).begin("test", List.of())) {
      draft.write(NUMBERS, rows -> rows.integer(number).endRow());
      draft.publish();
    }
  }
}
