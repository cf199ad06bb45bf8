package org.taxidispatch.jobs.outputs.report;

import java.util.List;

/**
 * The words and figures of the report's first page.
 *
 * @param policies those that it names or draws, which the page explains under the decision
 */
record Brief(
    String decision,
    List<String> policies,
    List<Figure> figures,
    List<String> points,
    NextStep nextStep) {
  /** A large figure. Its detail is a few words that give it a scale, and may be empty. */
  record Figure(String value, String label, String detail) {}
}
