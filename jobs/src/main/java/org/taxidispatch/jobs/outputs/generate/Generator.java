package org.taxidispatch.jobs.outputs.generate;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.simulation.synthetic.SyntheticCity;
import org.taxidispatch.core.simulation.synthetic.ZoneCity;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;

/** Writes a file for each month. */
public final class Generator implements Closeable {
  private static final String PREFIX = "synthetic_trips_";

  /**
   * What to generate.
   *
   * @param format {@code csv} or {@code parquet}
   * @param zones if there are none, the trips have positions in a made-up Manhattan
   */
  public record Request(
      long trips, int days, LocalDate firstDate, long seed, String format, List<Region> zones) {}

  private final Storage storage;
  private final Path folder;
  private final Request request;
  private @Nullable TripOutput output;
  private long endDay;

  private Generator(Storage storage, Path folder, Request request) {
    this.storage = storage;
    this.folder = folder;
    this.request = request;
  }

  /** Replaces any files that were generated in the folder before, and touches no others. */
  public static void run(Storage storage, Listener listener, Path folder, Request request)
      throws IOException {
    if (storage.status(folder).filter(FileStatus::isFile).isPresent()) {
      throw new InputException("--out " + Storage.display(folder) + " is a file; give a folder.");
    }
    for (FileStatus entry : storage.list(folder)) {
      if (entry.getPath().getName().matches(PREFIX + "\\d{4}-\\d\\d\\.(csv|parquet)")) {
        storage.delete(entry.getPath());
      }
    }
    AtomicLong done = new AtomicLong();
    Listener.Task progress =
        listener.progress("Generating", request.trips(), "synthetic trips", done::get);
    try (progress;
        Generator files = new Generator(storage, folder, request)) {
      Consumer<Trip> sink =
          trip -> {
            files.write(trip);
            done.lazySet(done.get() + 1);
          };
      if (request.zones().isEmpty()) {
        SyntheticCity.generate(
            request.trips(), request.days(), request.firstDate(), request.seed(), sink);
      } else {
        ZoneCity.generate(
            request.zones(),
            request.trips(),
            request.days(),
            request.firstDate(),
            request.seed(),
            sink);
      }
    }
  }

  private void write(Trip trip) {
    try {
      TripOutput open = output;
      if (open == null || trip.epochDay() >= endDay) {
        close();
        YearMonth month = YearMonth.from(LocalDate.ofEpochDay(trip.epochDay()));
        endDay = month.plusMonths(1).atDay(1).toEpochDay();
        open = outputTo(storage.create(new Path(folder, PREFIX + month + "." + request.format())));
        output = open;
      }
      open.write(trip);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private TripOutput outputTo(OutputStream out) throws IOException {
    boolean csv = request.format().equals("csv");
    if (request.zones().isEmpty()) {
      return csv ? new MedallionCsv(out) : new MedallionParquet(out);
    }
    return csv ? HighVolumeOutput.csv(out) : HighVolumeOutput.parquet(out);
  }

  @Override
  public void close() throws IOException {
    if (output != null) {
      output.close();
      output = null;
    }
  }
}
