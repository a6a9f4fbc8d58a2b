package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A Slurm cluster of one node on 127.0.0.1, with its own configuration, state and munge socket. */
final class Cluster implements AutoCloseable {
    private final Path folder;
    private final List<Process> daemons = new ArrayList<>();

    static boolean canStart() {
        return System.getProperty("user.name").equals("root")
                && Stream.of("/usr/sbin/slurmctld", "/usr/sbin/slurmd", "/usr/sbin/munged", "/usr/bin/sbatch")
                        .map(Path::of)
                        .allMatch(Files::isExecutable);
    }

    Cluster(Path folder) {
        this.folder = folder;
    }

    void start() throws Exception {
        Files.createDirectories(folder.resolve("spool"));
        Files.writeString(folder.resolve("munge.key"), UUID.randomUUID() + "" + UUID.randomUUID());
        Files.setPosixFilePermissions(
                folder.resolve("munge.key"), java.nio.file.attribute.PosixFilePermissions.fromString("r--------"));
        Files.writeString(folder.resolve("slurm.conf"), """
                ClusterName=test
                SlurmctldHost=%4$s(127.0.0.1)
                SlurmctldPort=%2$d
                SlurmdPort=%3$d
                CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
                SlurmUser=root
                AuthType=auth/munge
                AuthInfo=socket=%1$s/munge.socket
                StateSaveLocation=%1$s/spool
                SlurmdSpoolDir=%1$s/spool
                SlurmctldPidFile=%1$s/slurmctld.pid
                SlurmdPidFile=%1$s/slurmd.pid
                ProctrackType=proctrack/linuxproc
                TaskPlugin=task/none
                MpiDefault=none
                SelectType=select/cons_tres
                SelectTypeParameters=CR_CPU
                SchedulerParameters=sched_interval=1,batch_sched_delay=0
                SlurmdParameters=config_overrides
                ReturnToService=2
                NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
                PartitionName=all Nodes=node Default=YES State=UP
                """.formatted(folder, freePort(), freePort(), "localhost"));
        launch(
                "/usr/sbin/munged",
                "--foreground",
                "--force",
                "--socket=" + folder + "/munge.socket",
                "--key-file=" + folder + "/munge.key",
                "--pid-file=" + folder + "/munge.pid",
                "--seed-file=" + folder + "/munge.seed");
        await(() -> Files.exists(folder.resolve("munge.socket")));
        launch("/usr/sbin/slurmctld", "-D");
        launch("/usr/sbin/slurmd", "-D", "-N", "node");
        await(() -> call("sinfo", "--noheader", "--format=%T").out().strip().equals("idle"));
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private ProcessBuilder builder(String... words) {
        var builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
        return builder;
    }

    private void launch(String... words) throws IOException {
        daemons.add(
                0,
                builder(words)
                        .redirectOutput(ProcessBuilder.Redirect.appendTo(
                                folder.resolve("daemons.log").toFile()))
                        .start());
    }

    /** Runs a command that sees this cluster. Both its streams are in the outcome's output. */
    Outcome call(String... words) throws IOException, InterruptedException {
        Process process = builder(words).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), output, "");
    }

    void awaitEmptyQueue() throws Exception {
        await(() -> call("squeue", "--noheader").out().isBlank());
    }

    private void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(120);
        while (!condition.call()) {
            assertTrue(
                    System.nanoTime() < deadline && daemons.stream().allMatch(Process::isAlive),
                    () -> Results.text(folder.resolve("daemons.log")));
            Thread.sleep(200);
        }
    }

    @Override
    public void close() throws InterruptedException {
        for (Process daemon : daemons) {
            daemon.descendants().forEach(ProcessHandle::destroy);
            daemon.destroy();
            if (!daemon.waitFor(10, TimeUnit.SECONDS)) {
                daemon.destroyForcibly();
            }
        }
    }
}
