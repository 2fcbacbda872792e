package org.tactus.plugin;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.tactus.plugin.bridge.Bridge;
import org.tactus.plugin.model.DataFolder;

/** The process that the VST3 shell starts. Standard input and output carry the protocol. */
public final class PluginMain {
  private static final int BUFFER_BYTES = 1 << 16;

  private PluginMain() {}

  public static void main(String[] args) {
    OutputStream toShell = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    int status = 0;
    try {
      Bridge.serve(
          new BufferedInputStream(System.in, BUFFER_BYTES),
          toShell,
          DataFolder.standard(),
          new PluginWindow()::set);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      e.printStackTrace();
      status = 1;
    }
    // An open window would keep the process alive.
    System.exit(status);
  }
}
