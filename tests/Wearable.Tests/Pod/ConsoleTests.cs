using System.Globalization;
using System.Text.RegularExpressions;
using Wearable.Pod;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Simulation.Chips;

namespace Wearable.Tests.Pod;

/// <summary>What an engineer reads over USB.</summary>
public class ConsoleTests
{
    [Theory]
    [InlineData(SensorKind.Bmi270, "on M5StickS3, set up for the sacrum\n  Sensor: BMI270", 0.015)]
    [InlineData(SensorKind.Mpu6500, "on XIAO ESP32S3, set up for the sacrum\n  Sensor: MPU-6500", -0.02)]
    [InlineData(SensorKind.Bhi160B, "on XIAO ESP32S3, set up for the sacrum\n  Sensor: BHI160B", 0)]
    internal void APodAtRestSaysWhatItIsAndHowItIsDoing(SensorKind chip, string expected, double clockError)
    {
        var rig = new Rig(chip, clockError, motion: Lying(0, -0.6f, 0.8f));
        string printed = rig.RunFor(7).Printed;
        Assert.Contains($"Wearable {Firmware.Version()} {expected}", printed);
        Assert.Equal(100 * (1 + clockError), Number(printed, @"([\d.]+) samples a second"), 0.4);
        Assert.Contains("Gravity: 1.00 g at rest (x 0.00, y -0.60, z 0.80)\n", printed);
        Assert.Contains("Memory: 7000 kB free, beside a log for 25600 steps\n  Battery: 90 %", printed);

        // Only its transfers take a virtual pod any time.
        Assert.InRange(Number(printed, @"Load: (\d+) %"), 3, 9);
        Assert.InRange(Number(printed, @"longest tick took (\d+) ms"), 2, 12);
    }

    [Fact]
    public void APodIsQuietWhileStepsComeUnlessItsSensorFails()
    {
        Rig rig = new Rig().RunFor(3);
        rig.Pod.Console.Lines.Clear();
        Assert.Empty(rig.RunFor(30).Printed);
        rig.Pod.Clock.Pass(0.6);
        Assert.Equal("  Sensor faults: 1. The last: " + Text.Of(SensorFault.Overflow), rig.RunFor(20).Printed);
        Assert.Matches("Gravity: 1.00 g(.|\n)*the longest tick", rig.Rest(12).Printed);
    }

    [Theory]
    [InlineData("no sensor", "Sensor: none, 0.0 samples a second\n  Sensor not working: no known chip answers")]
    [InlineData("no file", "Sensor not working: Bosch's file for this chip is not on the pod")]
    [InlineData("wrong range", "Gravity: 0.50 g at rest (x 0.00, y 0.00, z 0.50). It should be 1 g")]
    [InlineData("shaken", "Gravity: lay the pod still")]
    [InlineData("no psram", "No PSRAM is in use")]
    [InlineData("no flash", "Flash cannot be written")]
    [InlineData("no settings", "The stored settings could not be read")]
    [InlineData("no cell", "Battery: none seen")]
    public void EachProblemIsNamed(string problem, string expected)
    {
        var rig = new Rig(
            problem == "no sensor" ? SensorKind.None : SensorKind.Bmi270,
            motion: problem == "shaken"
                ? (timeS, reading) => Lying((float)Math.Sin(timeS) / 5, 0, 1)(timeS, reading)
                : Lying(0, 0, problem == "wrong range" ? 0.5f : 1));
        rig.Pod.Provision(new PodSettings());
        rig.Pod.Storage.Delete(problem == "no file" ? Bmi270Configuration.FileName : "");
        rig.Pod.Storage.FailsToWrite = _ => problem == "no flash";
        rig.Pod.Storage.FailsToRead = name => problem == "no settings" && name.StartsWith("settings", StringComparison.Ordinal);
        rig.Pod.Board.FreeBytes = problem == "no psram" ? 45_000 : rig.Pod.Board.FreeBytes;
        rig.Pod.Board.CellMillivolts = problem == "no cell" ? 0 : rig.Pod.Board.CellMillivolts;
        Assert.Contains(expected, rig.RunFor(7).Printed);
        Assert.DoesNotContain(expected, new Rig(SensorKind.Bmi270, motion: Lying(0, 0, 1)).RunFor(7).Printed);
    }

    [Theory]
    [InlineData(0, "while starting", 5)]
    [InlineData(30, @"in tick 3\d\d", 1)]
    public void AnErrorIsPrintedWithItsPlaceAndAgainAfterTheRestart(double afterS, string place, int times)
    {
        Rig rig = new Rig().RunFor(afterS);
        rig.Pod.Board.Surprise = new TimeoutException("The gauge is late.");
        string error = $"Error {place}: System.TimeoutException: The gauge is late.\n(.*\n)*?.*Wearable.Pod.PodRunner.Turn";
        Assert.Equal(times, Regex.Count(rig.RunFor(12).Printed, error));
        rig.Pod.Console.Lines.Clear();
        Assert.Matches($"The last error before this start, under Wearable .*\n{error}", rig.Press().Rest(15).Printed);
    }

    [Fact]
    public void AnErrorThatRecursInAPortIsPrintedOnce()
    {
        var rig = new Rig();
        var errors = new ErrorReport(rig.Pod.Console);
        Array.ForEach(["on the bus", "on the bus", "in flash"], place => errors.Print(place, new TimeoutException("Late.")));
        Assert.Equal(
            ["Error on the bus: System.TimeoutException: Late.", "Error in flash: System.TimeoutException: Late."],
            rig.Pod.Console.Lines.Select(line => line.Trim()));
    }

    [Theory]
    [InlineData(0, 1, "passed.")]
    [InlineData(1, 0.4, "FAILED.")]
    [InlineData(5, 1.6, "FAILED.")]
    [InlineData(7, 21, "FAILED.")]
    [InlineData(-1, 0, "not run.")]
    public void HoldingTheButtonAtPowerOnTestsTheSensor(int spoiled, float value, string verdict)
    {
        // The binding gives a 200th of each response.
        float[] results = [.. Enumerable.Range(0, 9).Select(index => (index == spoiled ? value : 1) / (index < 6 ? 200f : 1))];
        var pod = new Rig().Pod;
        pod.Chip.Write(0x00, [200, 200, 200]);
        pod.Chip.Write(0x0D, [100, 100, 100]);
        pod.Board.ButtonHeldUntilS = 4;
        var runner = new PodRunner(new PodPorts(
            pod.Ports.Wiring, pod.Bus, pod.Clock, pod.Radio, pod.Storage, pod.Board, pod.Console,
            new Binding(spoiled < 0 ? null : results)));
        Assert.True(runner.Turn());
        Assert.StartsWith($"Sensor self-test: {verdict}", pod.Console.Lines.Last());
        Assert.Equal(
            verdict == "FAILED." ? 1 : 0, pod.Console.Lines.Count(line => line.EndsWith(": BAD", StringComparison.Ordinal)));
    }

    private static Motion Lying(float xG, float yG, float zG) => (_, reading) => new[] { xG, yG, zG, 0, 0, 0 }.CopyTo(reading);

    private static double Number(string printed, string pattern) =>
        double.Parse(Regex.Match(printed, pattern).Groups[1].Value, CultureInfo.InvariantCulture);

    private sealed class Binding(float[] results) : IMpuBinding
    {
        public float[] RunSelfTest(int address, bool isMpu9250) => (address, isMpu9250) == (0x68, true) ? results : null;
    }
}
