package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.evaluate.Evaluate;
import org.taxidispatch.jobs.ingest.Ingest;
import org.taxidispatch.jobs.report.Report;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "The whole pipeline: ingest, build, evaluate and report.")
final class RunCommand extends ReusingCommand {
  static final String SHOW_SUMMARY = "query \"SELECT * FROM policy_summary\"";

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A file, a folder or a glob.")
  List<String> inputs = new ArrayList<>();

  @Override
  int execute() throws IOException {
    return finish(this, publish("run", inputs, job -> pipeline(job, inputs)));
  }

  static int finish(BaseCommand command, Store store) throws IOException {
    command.terminal().note("Report: " + Report.write(store));
    return command.suggest(store, "replay --set replay.days=5", SHOW_SUMMARY, "status");
  }

  static String pipeline(Job job, List<String> inputs) throws IOException {
    Evaluate.slots(job.settings());
    job.cluster().warmUpInBackground();
    Build build = new Build(job.storage(), job.settings());
    Snapshot previous = job.draft().snapshot();
    Ingest.run(job, inputs);
    build.run(job, previous);
    return Evaluate.run(job);
  }
}
