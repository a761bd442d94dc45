using System.Runtime.CompilerServices;
using Wearable.Import;
using Wearable.Import.Inspecting;
using Wearable.IO;
using static Wearable.Benchmarks.Fuzzing.Seeds.C3dSample;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Import;

public sealed class ForceExportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<byte, bool, int> C3dKinds =>
        new MatrixTheoryData<byte, bool, int>([84, 85, 86], [true, false], [1, 2, 3, 4]);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(C3dKinds))]
    public void ReadsEveryKindOfC3d(byte processor, bool isFloat, int type) =>
        Importer.Import([_scratch.Write("step.c3d", new C3dSample(processor, isFloat, type).Bytes())], Usual).AssertStep();

    [Theory]
    [InlineData("TRIAL")]
    [InlineData("LONG_FRAMES")]
    [InlineData("FRAMES")]
    [InlineData("")]
    public void ReadsALongC3dToItsEndAndNamesNobody(string countIn)
    {
        var found = Inspection.Of(
            _scratch.Write("long.c3d", new C3dSample(IsFloat: false, Frames: 70_001, CountIn: countIn).Bytes()), Usual);
        Assert.Equal(70_001, found.Samples);
        Assert.DoesNotContain("Secret", System.Text.Json.JsonSerializer.Serialize(found));
    }

    [Fact]
    public void ACutC3dIsNotAShorterTrial() =>
        Assert.Contains(
            "cut short",
            Assert
                .Throws<InputException>(() =>
                    Importer.Import([_scratch.Write("cut.c3d", new C3dSample().Bytes()[..5000])], Usual))
                .Message);

    // {0} is the time and {1} the frame; {2}, {3} and {4} are the ground's push forward, left and up, with an offset; {5} to
    // {7} their opposites.
    [Theory]
    [InlineData(
        "Devices\n100\n,,FP1 - Force,,,FP1 - Moment,,\nFrame,Sub Frame,Fx,Fy,Fz,Mx,My,Mz\n,,N,N,N,N.mm,N.mm,N.mm",
        "{1},0,{3},{5},{7},1,2,3")]
    [InlineData(
        "Joints\n50\n,,S:Hip\nFrame,Sub Frame,RX,RY\n,,deg,deg\n1,0,5,6\n\nDevices\n100\n,,Plate - Force\nFrame,Sub "
        + "Frame,Fx,Fy,Fz\n,,N,N,N",
        "{1},0,{5},{6},{7}")]
    [InlineData(
        "BioWare Version 5 Export\nRate (Hz):\t100\t100\t100\nabs time (s)\tFx\tFy\tFz\tFz1\tAx\tAy\n\tN\tN\tN\tN\tm\tm",
        "{0}\t{6}\t{5}\t{4}\t{4}\t0.1\t0.2")]
    [InlineData("Time,Sync,Aux,1:FX,1:FY,1:FZ,1:MX,1:MY,1:MZ,1:COPX,2:FX,2:FY,2:FZ", "{0},0,0,{5},{3},{4},1,2,3,0,4,5,-30")]
    [InlineData("Devices\n100\n,,FP1 - Force\nFrame,Sub Frame,Fx,Fy,Fz\n,,N,N,N", "{1},0,{2},{3},{4}")]
    [InlineData("endheader\ntime,f1_1,f1_2,f1_3,p1_1,p1_2,p1_3", "{0},{5},{4},{3},1,0,1")]
    [InlineData("Time,PlateFx,PlateFy,PlateFz", "{0},{5},{3},{4}")]
    [InlineData("", "{0},{5},{3},{4},1,2,3")]
    [InlineData("grf\nnRows=200\nendheader\ntime ground_force_vx ground_force_vy ground_force_vz", "  {0}   {5}   {4}   {3}")]
    public void TurnsZeroesAndScalesATable(string header, string row) => _scratch.Import(Table(header, row)).AssertStep();

    [Fact]
    public void TheUserOrAPlatesNameGivesItsFoot()
    {
        _scratch.Import(Table("t,Left Fx,Left Fy,Left Fz,Right Fx,Right Fy,Right Fz", "{0},{5},{3},{4},0,0,0"))
            .AssertStep("left_grf");
        _scratch
            .Import(
                Table("t,Fx,Fy,Fz,Fx,Fy,Fz", "{0},0,0,0,{5},{3},{4}"),
                Usual with
                {
                    LeftPlates = ["1"],
                    RightPlates = ["2"],
                })
            .AssertStep("right_grf");
    }

    [Fact]
    public void FeetThatArePushedOutwardAreDoubted()
    {
        string table = Table("t,Fx,Fy,Fz,Fx,Fy,Fz", "{0},{5},{3},{4},{5},{6},{4}");
        bool IsDoubted(string left, string right) => _scratch
            .Import(table, Usual with { LeftPlates = [left], RightPlates = [right] })
            .Warnings.Any(warning => warning.Contains("outward"));
        Assert.Equal((true, false), (IsDoubted("1", "2"), IsDoubted("2", "1")));
    }

    [Fact]
    public void AC3dAndItsExportAreNotSummed()
    {
        string[] paths =
            [_scratch.Write("a.c3d", new C3dSample().Bytes()), _scratch.Write("a.csv", Table("t,Fx,Fy,Fz", "{0},{5},{3},{4}"))];
        Assert.Contains("twice", Assert.Throws<InputException>(() => Importer.Import(paths, Usual)).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(101)]
    public void MarkersGiveTheFootInACroppedNexusExport(int firstFrame)
    {
        // The left foot is down for the first second and a bit, and then the right.
        string devices = Lines(200, row => $"{firstFrame + row},0,0,0,{-Step(row / 100.0).Up}");
        string markers = Lines(200, row =>
            $"{firstFrame + row},0,0,0,1000,100,0,{(row < 120 ? 50 : 200)},-100,0,{(row < 120 ? 200 : 50)}");
        Imported imported = _scratch.Import(
            $"Devices\n100\n,,FP1 - Force\nFrame,Sub Frame,Fx,Fy,Fz\n,,N,N,N\n{devices}\n"
            + $"Trajectories\n100\n,,S:SACR,,,S:LHEE,,,S:RHEE,,\nFrame,Sub Frame,X,Y,Z,X,Y,Z,X,Y,Z\n"
            + $",,mm,mm,mm,mm,mm,mm,mm,mm,mm\n{markers}");
        Assert.Equal(
            (true, 0), (imported.Recording.Signals["left_grf_z"][80] > 0.5, imported.Recording.Signals["right_grf_z"][80]));
    }

    [Fact]
    public void PassesOutAndBackAreEachTurnedWithoutAWarning()
    {
        Imported imported = _scratch.Import("t,Fx,Fy,Fz\n" + Lines(800, row =>
        {
            (double forward, double left, double up) = Step(row % 400 / 100.0);
            return $"{row / 100.0},{(row < 400 ? -forward : forward)},{(row < 400 ? left : -left)},{up}";
        }));
        Assert.Equal(imported.Recording.Signals["grf_x"][65], imported.Recording.Signals["grf_x"][465], 1e-3);
        Assert.DoesNotContain(imported.Warnings, warning => warning.Contains("which way is forward"));
    }

    [Fact]
    public void PlatesOfSeparateFilesMustStartTogether()
    {
        string Plate(string name, double startS) =>
            _scratch.Write(name, "t,Fx,Fy,Fz\n" + Lines(200, row => $"{startS + row / 100.0},0,0,{Step(row / 100.0).Up}"));
        string[] late = [Plate("a.csv", 0), Plate("b.csv", 0.5)], together = [late[0], Plate("c.csv", 0), Plate("d.csv", 0)];
        Assert.Contains("start", Assert.Throws<InputException>(() => Importer.Import(late, Usual)).Message);
        Assert.Contains(
            "same --offset",
            Assert.Throws<InputException>(() => Importer.Import(together, Usual with { OffsetsS = [0, 0.5] })).Message);
    }

    [Fact]
    public void StandingGivesTheMassAndIsNotZeroed()
    {
        Imported imported = _scratch.Import(
            "t,Fx,Fy,Fz\n" + Lines(300, row => $"{row / 100.0},1,2,{784.5 + Math.Sin(row)}"), new ImportOptions());
        Assert.Equal(80, imported.MassKg, 0.05);
        Assert.Equal(1, imported.Recording.Signals["grf_z"][100], 0.01);
    }

    [Fact]
    public void VoltsAreRefusedAndInspectSaysSo()
    {
        string refusal =
            _scratch.Refusal("t,Fx,Fy,Fz\n" + Lines(200, row => $"{row / 100.0},0,0.1,{Step(row / 100.0).Up / 500}"));
        Assert.Contains("volts", refusal);
        Assert.Equal([refusal], Inspection.Of(_scratch["export.csv"], Usual).Problems);
    }

    private static string Table(string header, string row) => header + "\n" + Lines(200, index =>
    {
        (double forward, double left, double up) = Step(index / 100.0);
        return FormattableStringFactory.Create(
            row, index / 100.0, index + 1, forward + 5, left - 8, up + 30, -forward, -left, 30 - up);
    });
}
