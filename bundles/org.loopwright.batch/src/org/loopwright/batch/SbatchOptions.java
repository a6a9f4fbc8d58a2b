package org.loopwright.batch;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;

/**
 * The user's options for sbatch. Which tasks the array has is not the user's to say, since they are the missing shards,
 * and the merge must not be an array at all. So of --array, only the limit on tasks at once is kept.
 *
 * @param passed the options that go to every call
 * @param tasks the tasks that the user named, or empty
 * @param throttle the limit, as in %50, or empty
 * @param cluster the first cluster that the user named, or empty
 */
record SbatchOptions(List<String> passed, String tasks, String throttle, String cluster) {
    /** sbatch takes any prefix of a long option that names only one. */
    private static final Pattern ARRAY = Pattern.compile("-a(.*)|--arr(?:ay?)?(?:=(.*))?");

    private static final Pattern CLUSTERS = Pattern.compile("-M(.*)|--clusters?(?:=(.*))?");

    static SbatchOptions of(List<String> words) {
        List<String> passed = new ArrayList<>();
        String array = "";
        String clusters = "";
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            Matcher isArray = ARRAY.matcher(word);
            Matcher isClusters = CLUSTERS.matcher(word);
            if (isArray.matches()) {
                array = value(isArray, rest);
            } else if (isClusters.matches()) {
                clusters = value(isClusters, rest);
                passed.add("--clusters=" + clusters);
            } else {
                passed.add(word);
            }
        }
        String tasks = array.replaceFirst("%.*", "");
        String throttle = array.substring(tasks.length());
        if (!throttle.matches("(%\\d+)?")) {
            throw new InputException("--array=" + array + " needs a whole number after its %, as in --array=%50.");
        }
        return new SbatchOptions(passed, tasks, throttle, clusters.replaceFirst(",.*|^all$", ""));
    }

    private static String value(Matcher option, Iterator<String> rest) {
        String joined = Objects.toString(option.group(1), "") + Objects.toString(option.group(2), "");
        return joined.isEmpty() && rest.hasNext() ? rest.next() : joined;
    }
}
