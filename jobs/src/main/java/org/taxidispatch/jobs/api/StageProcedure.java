package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.procedures.BoundProcedure;
import org.apache.spark.sql.connector.catalog.procedures.ProcedureParameter;
import org.apache.spark.sql.connector.catalog.procedures.UnboundProcedure;
import org.apache.spark.sql.connector.read.LocalScan;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.taxidispatch.jobs.outputs.query.ReadOnlyCatalog;

/** A stage of {@link Pipeline} on one store, for Spark 4's {@code CALL}. */
final class StageProcedure implements UnboundProcedure, BoundProcedure {
  private static final DataType TEXT = DataTypes.StringType;
  private static final DataType TEXTS = DataTypes.createArrayType(TEXT);
  private static final ProcedureParameter INPUTS =
      required("inputs", TEXTS, "Files, folders, globs or table:NAME.");
  private static final ProcedureParameter SETTING =
      required("setting", TEXT, "The setting to vary.");
  private static final ProcedureParameter VALUES = required("values", TEXTS, "Its values.");
  private static final List<ProcedureParameter> SHARED =
      List.of(
          optional("settings", DataTypes.createMapType(TEXT, TEXT), "As --set takes them."),
          optional("conf", TEXT, "A file of settings, or a preset."),
          optional("force", DataTypes.BooleanType, "Whether to compute everything again."));

  private static final List<Stage> STAGES =
      List.of(
          new Stage("ingest", (on, given) -> on.ingest(given.texts("inputs")), List.of(INPUTS)),
          new Stage("build", (on, given) -> on.build(), List.of()),
          new Stage("evaluate", (on, given) -> on.evaluate(), List.of()),
          new Stage(
              "replay",
              (on, given) -> given.has("name") ? on.replay(given.text("name")) : on.replay(),
              List.of(optional("name", TEXT, "Keeps the replay as a scenario."))),
          new Stage("run", (on, given) -> on.run(given.texts("inputs")), List.of(INPUTS)),
          new Stage(
              "sweep",
              (on, given) -> on.sweep(given.text("setting"), given.texts("values")),
              List.of(SETTING, VALUES)),
          new Stage(
              "sweep_by_evaluate",
              (on, given) -> on.sweepByEvaluate(given.text("setting"), given.texts("values")),
              List.of(SETTING, VALUES)),
          new Stage("place", (on, given) -> on.place(), List.of()),
          new Stage("forecast", (on, given) -> on.forecast(), List.of()),
          new Stage(
              "roster",
              (on, given) -> given.has("out") ? on.roster(given.text("out")) : on.roster(),
              List.of(optional("out", TEXT, "Where to write the roster as a fleet file."))),
          new Stage("nightly", (on, given) -> on.nightly(given.texts("inputs")), List.of(INPUTS)));

  private final Stage stage;
  private final String store;

  private interface Work {
    RunReport run(Pipeline pipeline, CallArguments arguments) throws IOException;
  }

  private record Stage(String name, Work work, List<ProcedureParameter> ownParameters) {}

  private record Result(RunReport report) implements LocalScan {
    @Override
    public StructType readSchema() {
      return new StructType()
          .add("run", DataTypes.IntegerType)
          .add("published", DataTypes.BooleanType)
          .add("dropped_stages", TEXTS)
          .add("warnings", TEXTS)
          .add("answers", TEXTS);
    }

    @Override
    public InternalRow[] rows() {
      Object row =
          CatalystTypeConverters.createToCatalystConverter(readSchema())
              .apply(
                  RowFactory.create(
                      report.run(),
                      report.published(),
                      report.droppedStages(),
                      report.warnings(),
                      report.answers()));
      return new InternalRow[] {(InternalRow) row};
    }
  }

  /** Spark hides the message of any other kind of fault in finding a procedure. */
  private static final class UnknownProcedure extends IllegalArgumentException
      implements SparkThrowable {
    private static final long serialVersionUID = 1;

    UnknownProcedure(String message) {
      super(message);
    }

    @Override
    public String getCondition() {
      return "ROUTINE_NOT_FOUND";
    }
  }

  private StageProcedure(Stage stage, String store) {
    this.stage = stage;
    this.store = store;
  }

  static UnboundProcedure named(Identifier procedure, String store) {
    for (Stage stage : STAGES) {
      if (isSystem(procedure.namespace()) && stage.name().equalsIgnoreCase(procedure.name())) {
        return new StageProcedure(stage, store);
      }
    }
    throw new UnknownProcedure(
        "There is no procedure %s. Those in the namespace system are %s."
            .formatted(
                procedure, STAGES.stream().map(Stage::name).collect(Collectors.joining(", "))));
  }

  static Identifier[] in(String[] namespace) {
    return STAGES.stream()
        .filter(stage -> isSystem(namespace))
        .map(stage -> Identifier.of(namespace, stage.name()))
        .toArray(Identifier[]::new);
  }

  @Override
  public String name() {
    return stage.name();
  }

  @Override
  public String description() {
    return "Does what `dispatch " + name().replace("_by_", " --by ") + "` does.";
  }

  @Override
  public BoundProcedure bind(StructType argumentTypes) {
    return this;
  }

  @Override
  public ProcedureParameter[] parameters() {
    return Stream.concat(stage.ownParameters().stream(), SHARED.stream())
        .toArray(ProcedureParameter[]::new);
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public Iterator<Scan> call(InternalRow values) {
    CallArguments given =
        new CallArguments(
            Arrays.stream(parameters()).map(ProcedureParameter::name).toList(), values);
    Pipeline pipeline = Pipeline.open(SparkSession.active(), store);
    if (given.has("conf")) {
      pipeline = pipeline.withConf(given.text("conf"));
    }
    if (given.has("settings")) {
      pipeline = pipeline.withSettings(given.pairs("settings"));
    }
    if (given.isTrue("force")) {
      pipeline = pipeline.forced();
    }
    try {
      return List.<Scan>of(new Result(stage.work().run(pipeline, given))).iterator();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static boolean isSystem(String[] namespace) {
    return namespace.length == 1 && namespace[0].equalsIgnoreCase(ReadOnlyCatalog.SYSTEM);
  }

  private static ProcedureParameter required(String name, DataType type, String meaning) {
    return ProcedureParameter.in(name, type).comment(meaning).build();
  }

  private static ProcedureParameter optional(String name, DataType type, String meaning) {
    return ProcedureParameter.in(name, type).comment(meaning).defaultValue("NULL").build();
  }
}
