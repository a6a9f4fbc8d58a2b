package org.loopwright.launch.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class OutputTest {
    @Test
    void aLongMessageIsBrokenBetweenWords() {
        String path = "/a".repeat(70);
        String message = path + " has too many states. "
                + "Choose the particle filter. ".repeat(6).strip();
        var output = new Output();
        output.say(message);
        List<String> lines = output.getContents().lines().toList();
        assertEquals(path, lines.get(0));
        assertEquals(3, lines.size());
        assertTrue(lines.stream().skip(1).allMatch(line -> line.length() <= 102));
        assertEquals(message, String.join(" ", lines.stream().map(String::strip).toList()));
    }
}
