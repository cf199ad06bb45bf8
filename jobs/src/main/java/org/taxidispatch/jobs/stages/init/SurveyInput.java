package org.taxidispatch.jobs.stages.init;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.inputs.files.InputFile;

/**
 * The files that a survey reads.
 *
 * @param tripsPerSampledTrip 1 if they are the trips themselves, and more if they are a sample
 */
record SurveyInput(List<InputFile> files, double tripsPerSampledTrip) {
  /** Gives files with about so many rows, or with all. */
  interface Origin {
    SurveyInput first(int rows) throws IOException;

    SurveyInput spread(int rows) throws IOException;
  }

  /** Files need no copy, since the survey reads only pieces of them. */
  static Origin ofFiles(List<InputFile> files) {
    return new Origin() {
      @Override
      public SurveyInput first(int rows) {
        return new SurveyInput(files, 1);
      }

      @Override
      public SurveyInput spread(int rows) {
        return new SurveyInput(files, 1);
      }
    };
  }
}
