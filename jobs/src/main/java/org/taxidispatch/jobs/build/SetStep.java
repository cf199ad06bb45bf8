package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.bootstrap.BootstrapOptions;
import org.taxidispatch.core.bootstrap.Sampler;
import org.taxidispatch.core.bootstrap.SetEstimate;
import org.taxidispatch.core.bootstrap.SetEstimator;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.bootstrap.WindowSample;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.Shared;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.SetRows;
import org.taxidispatch.solver.algebra.Algebra;
import scala.Tuple2;

/**
 * Bootstraps the sets, a task per window. A window whose sample and settings are unchanged keeps
 * its file.
 */
record SetStep(Job job, Snapshot previous, Sampler sampler, List<String> dayTypes) {
  /** A window's values on a date, if it has them. */
  interface Values extends Serializable {
    Optional<double[]> on(LocalDate date, int slot);
  }

  private record Work(Window window, String key) implements Serializable {}

  void run(String name, Table table, Values values) throws IOException {
    Settings settings = job.settings();
    BootstrapOptions options =
        new BootstrapOptions(
            settings.get(BuildKeys.EPSILON),
            settings.get(BuildKeys.SIGNIFICANCE),
            settings.get(BuildKeys.REPLICATES),
            settings.get(BuildKeys.RESAMPLE_SIZE).orElse(0),
            settings.get(BuildKeys.SEED));
    List<Work> all = new ArrayList<>();
    for (String type : dayTypes) {
      for (int slot = 0; slot < sampler.city().slots().perDay(); slot++) {
        Window window = new Window(type, slot);
        Signature signature = new Signature(window, options, sampler.regionIds(window));
        Arrays.stream(sample(sampler, window, values).days()).forEach(signature::add);
        all.add(new Work(window, SetRows.key(signature.finish(), window)));
      }
    }
    Map<String, DataFile> files = previous.byKey(table);
    TaskFiles store = job.taskFiles();
    Shared<Tuple2<Sampler, Values>> shared = job.cluster().share(new Tuple2<>(sampler, values));
    job.cluster()
        .map(
            name,
            "windows",
            all.stream().filter(work -> !files.containsKey(work.key())).toList(),
            work -> 1,
            work -> {
              Sampler cutter = shared.value()._1();
              List<SetEstimate> sets =
                  SetEstimator.estimate(
                      sample(cutter, work.window(), shared.value()._2()),
                      options,
                      Algebra.products());
              return store
                  .write(
                      table,
                      rows ->
                          sets.forEach(
                              set -> SetRows.write(rows, set, cutter.regionIds(work.window()))))
                  .keyed(work.key());
            })
        .forEach(file -> files.put(file.key(), file));
    job.draft().put(table, all.stream().map(work -> files.get(work.key())).toList());
  }

  private static WindowSample sample(Sampler sampler, Window window, Values values) {
    return sampler.sample(window, date -> values.on(date, window.slot()));
  }
}
