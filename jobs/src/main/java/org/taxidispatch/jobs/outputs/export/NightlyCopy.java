package org.taxidispatch.jobs.outputs.export;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.LastExport;
import org.taxidispatch.jobs.store.Store;

/**
 * The export that nights keep up to date, which must follow a rollback too.
 *
 * @param settings those that the store remembered before the rollback
 */
public record NightlyCopy(Store store, Cluster cluster, Settings settings, Listener listener) {
  /**
   * Exports the current tables to where the last night did, and warns of any export that is still
   * ahead of them. The rollback stands either way.
   *
   * @return the export that is up to date again
   */
  public Optional<String> followRollback() throws IOException {
    Optional<String> target = settings.get(CommandKeys.EXPORT_TO);
    Optional<LastExport> last = LastExport.of(store.files());
    Optional<String> renewed = Optional.empty();
    if (target.isPresent()) {
      try {

        new Export(store, cluster, settings, listener)
            .run(target.get(), settings.get(CommandKeys.EXPORT_FORMAT), List.of());
        renewed = target.map(Secrets::hide);
      } catch (Exception fault) {
        warn(
            target.get(),
            " It could not be renewed: "
                + (fault instanceof InputException
                    ? fault.getMessage()
                    : ExceptionUtils.getRootCauseMessage(fault)));
      }
    }
    if (last.isPresent() && !(target.isPresent() && isSamePlace(target.get(), last.get().to()))) {
      warn(last.get().to(), "");
    }
    return renewed;
  }

  private boolean isSamePlace(String target, String typed) {
    // The stored folder is a full URI, so it matches a relative path that it ends with.
    return Secrets.hide(target).endsWith(typed.replaceAll("^(file:/*|(\\.\\.?/)+|~)|/+$", ""));
  }

  private void warn(String target, String cause) {
    listener.warn(
        ("The export in %s may still hold the tables "
                + "from before the rollback; run `dispatch export` to it again.%s")
            .formatted(Secrets.hide(target), cause));
  }
}
