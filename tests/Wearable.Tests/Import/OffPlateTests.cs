using Wearable.DataSets.References;
using Wearable.Import;
using static Wearable.Tests.Import.Exports;

namespace Wearable.Tests.Import;

public sealed class OffPlateTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AStepThatMissesThePlatesIsUnknown()
    {
        // A step every 0.4 s from 1.2 s to 4 s, of which the right one at 2.4 s lands on the floor.
        Imported imported = Import(timeS => Run(timeS, 3, 5, 7, 9), timeS => Run(timeS, 4, 8));
        float At(string column, double timeS) => imported.Recording.Signals[column][(int)Math.Round(100 * timeS)];
        Assert.All([0.5, 2.5, 4.5], timeS => Assert.Equal(float.NaN, At("grf_z", timeS)));
        Assert.Equal(float.NaN, At("right_grf_z", 2.5));
        Assert.Equal((0, 0), (At("grf_z", 1.52), At("left_grf_z", 2.5)));
        Assert.Equal(6, Reference.From(imported.Recording, null).Contacts.Count);
        Assert.Contains(imported.Warnings, warning => warning.Contains("off the plates"));
    }

    [Fact]
    public void FlightsOnATreadmillAndInAJumpAreZero()
    {
        Imported running = Import(timeS => Run(timeS, 0, 2, 4, 6, 8, 10, 12), timeS => Run(timeS, 1, 3, 5, 7, 9, 11));
        static double Jump(double timeS) => timeS is > 2 and < 2.5 ? 0 : 350;
        Assert.All(
            [running, Import(Jump, Jump)],
            imported => Assert.DoesNotContain(float.NaN, imported.Recording.Signals.Values.SelectMany(values => values)));
    }

    private static double Run(double timeS, params int[] steps) =>
        steps.Sum(step => (timeS - 0.4 * step) / 0.25 is > 0 and < 1 and var phase ? 1700 * double.SinPi(phase) : 0);

    private Imported Import(Func<double, double> leftN, Func<double, double> rightN) => _scratch.Import(
        "t,ax,ay,az,Left Fz,Right Fz\n"
        + Lines(500, row => $"{row / 100.0},0,0,9.8,{leftN(row / 100.0):F2},{rightN(row / 100.0):F2}"));
}
