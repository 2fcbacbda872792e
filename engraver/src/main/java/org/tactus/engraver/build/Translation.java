package org.tactus.engraver.build;

import com.dylibso.chicory.build.time.compiler.Config;
import com.dylibso.chicory.build.time.compiler.Generator;
import com.dylibso.chicory.compiler.InterpreterFallback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tactus.engraver.Verovio;

/** Compiles the WebAssembly in Verovio's JavaScript module. Arguments: that file, and a folder. */
public final class Translation {
  private static final String LITERAL_START = "return binaryDecode('";

  private Translation() {}

  public static void main(String[] arguments) throws IOException {
    Path script = Path.of(arguments[0]);
    Path classes = Path.of(arguments[1]);
    Path wasm = script.resolveSibling("verovio.wasm");
    Files.write(wasm, ExceptionStripper.strip(embeddedWasm(Files.readString(script))));
    Generator generator =
        new Generator(
            Config.builder()
                .withWasmFile(wasm)
                .withName(Verovio.COMPILED)
                .withTargetClassFolder(classes)
                .withTargetWasmFolder(classes)
                .withInterpreterFallback(InterpreterFallback.SILENT)
                .build());
    generator.generateMetaWasm(generator.generateResources());
  }

  /** It is a string literal with a character for each byte. */
  private static byte[] embeddedWasm(String script) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = script.indexOf(LITERAL_START) + LITERAL_START.length();
    for (char next = script.charAt(at++); next != '\''; next = script.charAt(at++)) {
      if (next == '\\') {
        char escaped = script.charAt(at++);
        next = escaped == 'n' ? '\n' : escaped == 'r' ? '\r' : escaped;
      }
      bytes.write(next);
    }
    return bytes.toByteArray();
  }
}
