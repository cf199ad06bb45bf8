package org.taxidispatch.jobs.spark;

import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.terminal.Terminal;

/**
 * What every stage works with.
 *
 * @param force whether to compute everything again, and use no earlier result
 */
public record Job(
    Settings settings, Terminal terminal, Cluster cluster, Draft draft, boolean force) {
  public Storage storage() {
    return cluster.storage();
  }

  public TaskFiles taskFiles() {
    return new TaskFiles(cluster.hadoop(), draft.snapshot().files().root().toUri(), draft.folder());
  }

  public Job with(Settings others) {
    return new Job(others, terminal, cluster, draft, force);
  }

  /** The same job, with the settings that an earlier stage ran with. */
  public Job after(Stage earlier) {
    return with(Inheritance.from(draft.snapshot(), earlier, settings, terminal));
  }
}
