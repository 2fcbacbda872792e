package org.tactus.plugin.model;

/** Which stretch of the timeline is on the screen. For one thread. */
public final class Viewport {

  /** Two pixels a millisecond, which is finer than anyone can place an onset. */
  private static final double MOST_PIXELS_PER_SECOND = 2000;

  /** A followed playhead starts each page this far in. */
  private static final double PAGE_MARGIN = 0.05;

  private double first;
  private double last = 1;
  private double start;
  private double length = 1;
  private int pixels = 1;

  /** Sets how far one can scroll. A view of everything stays a view of everything. */
  public void setLimits(double firstSeconds, double lastSeconds) {
    boolean whole = showsAll();
    first = firstSeconds;
    last = Math.max(lastSeconds, firstSeconds + 1);
    show(whole ? first : start, whole ? last - first : length);
  }

  public void setPixels(int width) {
    pixels = Math.max(1, width);
  }

  public double firstSeconds() {
    return first;
  }

  public double lastSeconds() {
    return last;
  }

  public double startSeconds() {
    return start;
  }

  public double endSeconds() {
    return start + length;
  }

  public double pixelsPerSecond() {
    return pixels / length;
  }

  public double xOf(double seconds) {
    return (seconds - start) * pixelsPerSecond();
  }

  public double secondsAt(double x) {
    return start + x / pixelsPerSecond();
  }

  public boolean showsAll() {
    return length >= last - first;
  }

  public void showAll() {
    show(first, last - first);
  }

  /** Shows a stretch, as nearly as the limits allow. */
  public void show(double startSeconds, double lengthSeconds) {
    length = Math.min(last - first, Math.max(lengthSeconds, pixels / MOST_PIXELS_PER_SECOND));
    start = Math.max(first, Math.min(last - length, startSeconds));
  }

  /** Magnifies by a factor; a time stays where it is on the screen. */
  public void zoom(double factor, double aroundSeconds) {
    double share = (aroundSeconds - start) / length;
    show(start, length / factor);
    show(aroundSeconds - share * length, length);
  }

  public void scroll(double byPixels) {
    show(secondsAt(byPixels), length);
  }

  public void centre(double seconds) {
    show(seconds - length / 2, length);
  }

  /** Turns the page if a time is off the screen. True if the view has moved. */
  public boolean follow(double seconds) {
    double before = start;
    if (seconds < start || seconds > start + (1 - PAGE_MARGIN) * length) {
      show(seconds - PAGE_MARGIN * length, length);
    }
    return start != before;
  }
}
