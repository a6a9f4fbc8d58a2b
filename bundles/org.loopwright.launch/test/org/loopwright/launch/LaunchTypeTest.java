package org.loopwright.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LaunchTypeTest {
    private static Set<String> declared(String file, String attribute) throws IOException {
        return Pattern.compile("\\s" + attribute + "=\"([^\"]+)\"")
                .matcher(Files.readString(Path.of(file)))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }

    @Test
    void eachKindThatDeclaresATypeHasOneWithTabsAndAnIcon() throws IOException {
        Set<String> ids = LaunchType.all().stream().map(LaunchType::id).collect(Collectors.toSet());
        assertEquals(ids, declared("plugin.xml", "id"));
        assertEquals(ids, declared("../org.loopwright.launch.ui/plugin.xml", "configTypeID"));
        assertTrue(declared("../org.loopwright.launch.ui/plugin.xml", "type").containsAll(ids));
    }
}
