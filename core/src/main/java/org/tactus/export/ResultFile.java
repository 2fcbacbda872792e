package org.tactus.export;

/** The files of a result. */
public enum ResultFile {
  NOTES("notes.csv"),
  BEATS("beats.csv"),
  BARS("bars.csv"),
  TEMPO_MAP("tempo-map.mid"),
  PERFORMANCE("performance.mid"),
  ALIGNMENT("alignment.json"),
  REPORT("report.html");

  private final String fileName;

  ResultFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }
}
