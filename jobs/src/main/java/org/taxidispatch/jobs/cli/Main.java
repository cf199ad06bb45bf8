package org.taxidispatch.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import org.taxidispatch.jobs.spark.Cluster;
import org.taxidispatch.jobs.spark.Logging;
import org.taxidispatch.jobs.terminal.Terminal;
import picocli.CommandLine;

/**
 * The entry point of the job jar.
 *
 * <p><b>Public API.</b> {@link #main} and {@link #run} are kept in every release. Every other class
 * is internal, even if Java calls it public.
 */
public final class Main {
  private Main() {}

  /** Runs a command, stops Spark, and ends the JVM with the command's exit code. */
  public static void main(String[] arguments) {
    Logging.configure(List.of(arguments));
    if (arguments.length > 0 && arguments[0].equals("plan")) {
      Preload.store();
    }
    int code =
        run(
            new PrintStream(System.out, true, UTF_8),
            new PrintStream(System.err, true, UTF_8),
            arguments);
    Cluster.shutDown();
    // YARN counts any call to exit as a failure, so a submitted job that succeeds just returns.
    if (code != 0 || !Logging.isSubmitted()) {
      System.exit(code);
    }
  }

  /**
   * Runs a command in this JVM, on the Spark context that is there or on an embedded one that stays
   * up.
   *
   * @return 0 for success, 2 for a wrong call, setting or input, and 1 for anything else
   */
  public static int run(PrintStream out, PrintStream err, String... arguments) {
    Terminal terminal = new Terminal(out, err);
    Faults faults = new Faults(terminal, List.of(arguments).contains("--verbose"));
    CommandLine commands =
        new CommandLine(new Dispatch(terminal))
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(out, true, UTF_8))
            .setErr(new PrintWriter(err, true, UTF_8))
            .setParameterExceptionHandler((fault, ignored) -> faults.wrongCall(fault))
            .setExecutionExceptionHandler((fault, line, parsed) -> faults.report(fault));
    try {
      int code = commands.execute(arguments);
      // A PrintStream keeps its failures to itself.
      return code == 0 && out.checkError() ? faults.lostOutput() : code;
    } catch (OutOfMemoryError | LinkageError fault) {
      return faults.report(fault);
    }
  }
}
