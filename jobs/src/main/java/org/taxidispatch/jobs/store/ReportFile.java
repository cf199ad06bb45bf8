package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;

/**
 * The store's {@code report.html}. It is written only on request, so a later run puts a warning on
 * it.
 */
public record ReportFile(StoreFiles store) {
  /** Matches the page's body tag, and the run if it names one. */
  private static final Pattern BODY = Pattern.compile("<body(?: data-run=\"(\\d+)\")?>");

  private static final String WARNING =
      "<p id=\"outdated\" style=\"background:#b3261e;color:#fff;padding:12px;font-weight:650\">This"
          + " report is out of date, because the store's tables have changed since it was written."
          + " Run <code>dispatch report</code> to renew it.</p>";

  public Path path() {
    return new Path(store.root(), "report.html");
  }

  public void write(String page) throws IOException {
    new AtomicFiles(store.storage()).replace(path(), page.getBytes(UTF_8));
  }

  /** Does nothing if there is no report, or if it shows this run or has its warning already. */
  public void markUnlessOf(int run) throws IOException {
    String page = new String(store.storage().read(path()).orElse(new byte[0]), UTF_8);
    Matcher body = BODY.matcher(page);
    if (body.find()
        && !Integer.toString(run).equals(body.group(1))
        && !page.startsWith(WARNING, body.end())) {
      write(page.substring(0, body.end()) + WARNING + page.substring(body.end()));
    }
  }
}
