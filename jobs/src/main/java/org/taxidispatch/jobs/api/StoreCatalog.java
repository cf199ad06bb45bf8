package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.QueryPlanningTracker;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.ProcedureCatalog;
import org.apache.spark.sql.connector.catalog.procedures.UnboundProcedure;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.outputs.query.ReadOnlyCatalog;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import scala.Option;

/**
 * A store as a catalog of Spark's, which users name in their settings and never call.
 *
 * <pre>
 * spark.sql.catalog.dispatch=org.taxidispatch.jobs.api.StoreCatalog
 * spark.sql.catalog.dispatch.store=s3a://bucket/store
 * </pre>
 *
 * <p>Spark 3.5 has no procedures. This class loads there because the job jar holds a copy of the
 * one interface {@link ProcedureCatalog}, and because only {@code StageProcedure} uses the others.
 */
public final class StoreCatalog extends ReadOnlyCatalog implements ProcedureCatalog {
  private final Map<QueryPlanningTracker, Snapshot> runOfQuery =
      Collections.synchronizedMap(new WeakHashMap<>());
  private String name = "";
  private String location = "";

  private interface RunChoice {
    Manifest of(Store store) throws IOException;
  }

  @Override
  public void initialize(String name, CaseInsensitiveStringMap options) {
    this.name = name;
    location = options.getOrDefault("store", "");
    if (location.isBlank()) {
      throw new InputException(
          "The catalog %s has no store; set %s to its folder.".formatted(name, storeOption()));
    }
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * Spark loads a query's tables one by one, and a run may be published in between. Each query has
   * one tracker, also inside its views and subqueries, so the run is chosen once for each tracker.
   */
  @Override
  protected Snapshot current() {
    Option<QueryPlanningTracker> query = QueryPlanningTracker.get();
    return query.isEmpty()
        ? open(Store::current)
        : runOfQuery.computeIfAbsent(query.get(), first -> open(Store::current));
  }

  @Override
  protected Snapshot run(int number) {
    return open(store -> store.wholeRun(number));
  }

  @Override
  public UnboundProcedure loadProcedure(Identifier procedure) {
    return StageProcedure.named(procedure, location);
  }

  @Override
  public Identifier[] listProcedures(String[] namespace) {
    return StageProcedure.in(namespace);
  }

  private Snapshot open(RunChoice choice) {
    try {
      Storage storage = new Storage(SparkSession.active().sessionState().newHadoopConf());
      Store store = new Store(storage, location, new LoggedWarnings()::warn);
      return store.snapshot(choice.of(store));
    } catch (InputException fault) {
      throw new InputException(
          String.valueOf(fault.getMessage()).replace("--store", storeOption()), fault);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private String storeOption() {
    return "spark.sql.catalog." + name + ".store";
  }
}
