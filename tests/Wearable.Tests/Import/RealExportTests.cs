using Wearable.Import;
using Wearable.Import.Inspecting;
using Wearable.Import.Markers;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Tests.Import;

/// <summary>Real exports, against readings that were computed independently.</summary>
public sealed class RealExportTests
{
    [Theory]
    [InlineData("xsens-dot-pelvis.csv", 60, 382, 0.03813, 0.00278, 0.00308)]
    [InlineData("xsens-dot-dropped-packets.csv", 60, 195, 0.01646, 0.01924, -0.04631)]
    [InlineData("xsens-mt-manager.txt", 100, 2432, 0.102257, 4.888482, -8.5033)]
    [InlineData("xsens-mt-manager-2022.txt", 0, 5, 0.074225, -0.040975, 9.922524)]
    [InlineData("vicon-nexus-blue-trident.csv", 250, 1926, -1.8992, 1.23862, 9.59806)]
    [InlineData("vicon-nexus-force-plates.csv", 300, 6, 0, 0, 0)]
    [InlineData("delsys-trigno-emgworks.csv", 148.148, 297, 0, 0, 0)]
    [InlineData("shimmer-consensys.csv", 73.143, 2149, -1.78963, -1.10843, 1.52951)]
    [InlineData("apdm-opal.csv", 128, 795, 0.102542, 0.04883, 9.804986)]
    [InlineData("x-imu3-inertial.csv", 49.85, 900, 8.86075, -0.35433, 4.30732)]
    [InlineData("ngimu-sensors.csv", 49.9, 499, 0.22659, 0.08748, 9.80704)]
    [InlineData("metawear-accelerometer.csv", 12.5, 156, -1.775, 7.80609, -3.75595)]
    [InlineData("metawear-gyroscope.csv", 25, 320, 2.317, -2.5, -9.695)]
    [InlineData("phyphox-accelerometer.csv", 100.78, 3560, -0.01422, 0.676443, 9.927506)]
    [InlineData("sensor-logger-total-acceleration.csv", 62.5, 522, 1.43652, 4.43646, 7.53695)]
    [InlineData("sensor-logger-accelerometer.csv", 62.5, 522, -0.15296, -0.47239, -0.80255)]
    [InlineData("sensor-logger-gyroscope.csv", 62.5, 522, -4.375, 25.83, 104.965)]
    [InlineData("witmotion-pc.csv", 5.02, 123, 0, -0.01961, 9.93414)]
    [InlineData("kistler-bioware.txt", 100, 3000, 3.090575, -4.212291, 746.085124)]
    [InlineData("amti-ascii.asc", 200, 200, -0.491, -0.521, 1.079)]
    [InlineData("bertec-dashboard.csv", 1000, 3884, 4.38118, -4.437664, 2.391027)]
    [InlineData("opensim-grf.mot", 600, 1501, 101.511977, 745.466114, -47.448706)]
    [InlineData("c3d-intel-float.c3d", 200, 356, -7.74, 9.282, 7.44)]
    [InlineData("c3d-dec-int.c3d", 200, 356, -7.74, 9.282, 7.44)]
    [InlineData("c3d-mips-int.c3d", 200, 356, -7.74, 9.282, 7.44)]
    [InlineData("c3d-plate-type1.c3d", 100, 296, 0, 0, 0)]
    [InlineData("c3d-plate-type3.c3d", 60, 515, -0.195, 0.488, -2.44)]
    [InlineData("c3d-plate-type4.c3d", 1200, 3980, -0.001, 0.188, -0.002)]
    public void ReadsRateRowsAndFirstRow(string name, double rateHz, int rows, double x, double y, double z)
    {
        var found = Inspection.Of(Repository.SharedExport(name), new ImportOptions());
        Assert.Equal(rows, found.Samples);
        Assert.Equal(rateHz, found.RateHz ?? 0, 0.002 * rateHz);
        Triad first = Triad.In(Read(name)).Where(triad => triad.Measure is not (Measure.Quaternion or Measure.RotationMatrix))
            .MinBy(triad => triad.Measure == Measure.AngularRate);
        double size = Units.Size(first.Meaning.Unit, first.Measure) ?? 1;
        Assert.All(new[] { x, y, z }.Index(), axis => Assert.Equal(axis.Item, size * first[0][axis.Index], 1e-3));
    }

    [Theory]
    [InlineData("c3d-intel-float.c3d", -815.42, -830.14)]
    [InlineData("c3d-dec-int.c3d", -815.42, -830.14)]
    [InlineData("c3d-mips-int.c3d", -815.42, -830.14)]
    [InlineData("c3d-plate-type1.c3d", -731.25)]
    [InlineData("c3d-plate-type3.c3d", -726.63, -577.79, -515.27, -606.99)]
    [InlineData("c3d-plate-type4.c3d", -390.52)]
    public void ReadsEveryPlatesPeak(string name, params double[] peaksN) => Assert.Equal(
        peaksN,
        Triad.In(Read(name)).Where(triad => triad.Measure == Measure.Force).Select(plate => (double)plate.Axes[2].Min()),
        (expected, actual) => Math.Abs(expected - actual) < 0.02);

    [Theory]
    [InlineData("xsens-mt-manager-2022.txt", "--rate")]
    [InlineData("treadmill-run-forces.txt", "--rate")]
    [InlineData("sensor-logger-accelerometer.csv", "TotalAcceleration.csv")]
    [InlineData("opensim-orientations.sto", "nothing to train on")]
    [InlineData("c3d-plate-type4.c3d", "--mass")]
    public void RefusesWithTheMend(string name, string mend) =>
        Assert.Contains(mend, Assert.Throws<InputException>(() => Import(new ImportOptions(), name)).Message);

    [Fact]
    public void RestoresGravityAndKeepsLostPacketsLost()
    {
        Recording thigh = Import(Exports.Usual, "xsens-dot-dropped-packets.csv").Recording;
        Assert.Equal(352, thigh.TimesS.Length);
        Assert.Equal(9.3, thigh.Signals["sacrum_acc_x"][0], 0.1);
        Assert.Contains(float.NaN, thigh.Signals["sacrum_acc_x"]);
    }

    [Fact]
    public void LeavesOutDelsysPadding()
    {
        Imported imported = Import(Exports.Usual, "delsys-trigno-emgworks.csv");
        Assert.Equal(0.108, imported.Recording.StartS, 1e-5);
        imported.AssertRow("sacrum_acc", 0, [0.8332, 3.5626, -9.9216]);
    }

    [Fact]
    public void JoinsMetaWearOnItsEpoch()
    {
        Imported joined = Import(Exports.Usual with { RateHz = 25 }, "metawear-gyroscope.csv", "metawear-accelerometer.csv");
        float[] alone = Import(Exports.Usual, "metawear-gyroscope.csv").Recording.Signals["sacrum_gyr_x"];
        double Mismatch(int lag) =>
            Enumerable.Range(0, 280).Sum(row => Math.Abs(joined.Recording.Signals["sacrum_gyr_x"][row] - alone[row + lag]));
        Assert.Equal(10, Enumerable.Range(0, 20).MinBy(Mismatch));
    }

    [Fact]
    public void PrefersThePhonesTotalAcceleration()
    {
        Imported joined = Import(
            Exports.Usual, "sensor-logger-accelerometer.csv", "sensor-logger-gyroscope.csv",
            "sensor-logger-total-acceleration.csv");
        joined.AssertRow("sacrum_acc", 0, [1.43652, 4.43646, 7.53695]);
        joined.AssertRow("sacrum_gyr", 0, [-4.375, 25.83, 104.965]);
    }

    [Fact]
    public void TurnsOpenSimsAxesAndTellsItsFeetApart() =>
        Import(Exports.Usual, "opensim-grf.mot").AssertRow("right_grf", 0, [101.512 / 686.47, 47.449 / 686.47, 745.466 / 686.47]);

    [Theory]
    [InlineData("c3d-treadmill-run.c3d", 0.006)]
    [InlineData("treadmill-run-forces.txt", 0.009)]
    public void TreadmillForceMatchesItsConvertedCopy(string name, double mostBw)
    {
        Imported imported = Import(new ImportOptions { SourceRateHz = 300, RateHz = 150 }, name);
        Assert.Equal(76.7, imported.MassKg, 0.5);
        Assert.All(Differences(imported.Recording, skipped: 15), column => Assert.InRange(column.Difference, 0, mostBw));
    }

    [Fact]
    public void VirtualSensorsMatchTheirConvertedCopy()
    {
        var synthesizer = new Synthesizer(
            [Repository.SharedExport("c3d-treadmill-run.c3d")],
            new SynthesisOptions(new ImportOptions(), Repository.SharedExport("c3d-treadmill-standing.c3d")));
        var columns = Differences(synthesizer.Record(null).Recording, skipped: 0);
        Assert.Equal(7 * 6 + 3 + 12, columns.Count);
        foreach ((string kind, double most) in new[] { ("acc", 0.27), ("gyr", 5.6), ("grf", 0.006), ("angle", 0.17),
            ("moment", 0.09) })
        {
            double worst = columns.Where(column => column.Name.Contains(kind)).Max(column => column.Difference);
            TestContext.Current.TestOutputHelper.WriteLine($"{kind}: {worst:G2}");
            Assert.InRange(worst, 0, most);
        }
    }

    [Fact]
    public void AFileOfForceReplacesTheC3dsPlatesAndStartsWithIt()
    {
        var synthesizer = new Synthesizer(
            [Repository.SharedExport("c3d-treadmill-run.c3d"), Repository.SharedExport("treadmill-run-forces.txt")],
            new SynthesisOptions(new ImportOptions { SourceRateHz = 300, Sites = [("sacrum", null)] }));
        Imported imported = synthesizer.Record(null);
        Assert.Contains(imported.Warnings, warning => warning.Contains("at the 300 Hz that you gave"));
        Assert.InRange(imported.MassKg, 75, 79);
        Assert.InRange(Differences(imported.Recording, skipped: 0).Single(column => column.Name == "grf_z").Difference, 0, 0.007);
    }

    [Theory]
    [InlineData("c3d-treadmill-run.c3d", "given twice")]
    [InlineData("c3d-plate-type4.c3d", "one trial at a time")]
    public void MarkersAreNotJoinedWithAnotherTrialsForce(string second, string expected)
    {
        string[] paths = [Repository.SharedExport("c3d-treadmill-run.c3d"), Repository.SharedExport(second)];
        var options = new SynthesisOptions(new ImportOptions { MassKg = 70, Sites = [("sacrum", null)] });
        Assert.Contains(expected, Assert.Throws<InputException>(() => new Synthesizer(paths, options)).Message);
    }

    private static List<(string Name, double Difference)> Differences(Recording recording, int skipped)
    {
        Recording copy = RecordingFile.Read(
            Path.Combine(Repository.SharedDataSet("fukuchi-run-virtual"), "s02_run25.csv.gz"), recording.Signals.ContainsKey);
        return [.. copy.Signals.Select(signal => (signal.Key, Math.Sqrt(
            signal.Value.Select((value, row) => Math.Pow(value - recording.Signals[signal.Key][row + skipped], 2)).Average())))];
    }

    private static LabFile Read(string name) => LabFile.Read(Repository.SharedExport(name), new ImportOptions()).RequireSound();

    private static Imported Import(ImportOptions options, params string[] names) =>
        Importer.Import([.. names.Select(Repository.SharedExport)], options);
}
